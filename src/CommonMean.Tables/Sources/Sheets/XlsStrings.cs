using System.Text;
using CommonMean.Tables.Cells;
using CommonMean.Tables.Markup;

namespace CommonMean.Tables.Sources.Sheets;

/// <summary>Reads the shared strings of an xls file for their runs ([MS-XLS] 2.4.265 and 2.5.293).</summary>
/// <param name="records">The record SST, and the records Continue that follow it.</param>
internal sealed class XlsStrings(List<byte[]> records)
{
    private const int WideBit = 1;
    private const int PhoneticBit = 4;
    private const int RunsBit = 8;

    private int record;
    private int position;

    private bool AtEnd => record >= records.Count - 1 && position >= (records.LastOrDefault()?.Length ?? 0);

    /// <summary>By their numbers, those that are struck through or raised in part.</summary>
    public Dictionary<int, Cell> Lettered(Func<int, Lettering> fontAt)
    {
        // The counts at its start are often wrong.
        const int CountBytes = 8;
        position = CountBytes;
        Dictionary<int, Cell> lettered = [];
        for (var index = 0; !AtEnd; index++)
        {
            var (length, flags) = (Take(2), Take(1));
            var count = (flags & RunsBit) == 0 ? 0 : Take(2);
            var phoneticBytes = (flags & PhoneticBit) == 0 ? 0 : Take(4);
            var text = TakeText(length, isWide: (flags & WideBit) != 0);
            List<(int, Lettering)> runs = [];
            while (runs.Count < count && !AtEnd)
                runs.Add((Take(2), fontAt(Take(2))));
            for (; phoneticBytes > 0 && !AtEnd; phoneticBytes--)
                Take(1);
            if (count > 0 && BinaryRuns.Lettered(text, runs) is { } cell)
                lettered[index] = cell;
        }

        return lettered;
    }

    // Where a text goes on in the next record, that starts by saying again how wide its characters are.
    private string TakeText(int length, bool isWide)
    {
        var text = new StringBuilder();
        while (text.Length < length && !AtEnd)
        {
            if (position >= records[record].Length)
                isWide = (Take(1) & WideBit) != 0;
            text.Append((char)Take(isWide ? 2 : 1));
        }

        return text.ToString();
    }

    private int Take(int bytes)
    {
        var number = 0;
        for (var i = 0; i < bytes; i++)
        {
            while (!AtEnd && position >= records[record].Length)
                (record, position) = (record + 1, 0);
            number |= AtEnd ? 0 : records[record][position++] << (8 * i);
        }

        return number;
    }
}
