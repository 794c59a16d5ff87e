using System.Runtime.ExceptionServices;
using CommonMean.Tables.Blocks;
using CommonMean.Tables.Cells;

namespace CommonMean.Tables.Sources.Text;

/// <summary>Text whose cells are separated by one character, quoted as in RFC 4180.</summary>
internal static class DelimitedText
{
    public static IEnumerable<Row> Rows(TextFile text, char separator) =>
        Blocks(text, separator).SelectMany(block => block.Rows);

    /// <summary>A refusal is thrown after the rows that came before its cause.</summary>
    public static IEnumerable<RowBlock> Blocks(TextFile text, char separator)
    {
        using var reader = text.OpenReader(maxRowLength: int.MaxValue);
        var cutter = new BlockCutter(separator);
        var size = (int)Math.Min(text.Limits.BlockCharacters, text.Bytes + 1);
        var unfinished = ReadOnlyMemory<char>.Empty;
        for (var isLast = false; !isLast; )
        {
            // A row that is longer than a block is cut anew each time, so its room is doubled.
            var room = Math.Max(size, 2 * unfinished.Length);
            var characters = GC.AllocateUninitializedArray<char>(room + SignFinder.Padding);
            unfinished.CopyTo(characters);
            var length = unfinished.Length;
            var failure = Fill(reader, characters.AsSpan(0, room), ref length);
            isLast = length < room && failure is null;

            var block = cutter.Cut(characters, length, isLast);
            if (block.Count > 0)
                yield return block;
            if (cutter.Refusal is { } refusal)
                throw refusal;
            failure?.Throw();
            unfinished = characters.AsMemory(cutter.RowStart..length);
            reader.EndRow();
        }
    }

    private static ExceptionDispatchInfo? Fill(GuardedReader reader, Span<char> room, ref int length)
    {
        try
        {
            while (length < room.Length && reader.ReadSome(room[length..]) is > 0 and var count)
                length += count;
            return null;
        }
        catch (TableRefusedException refusal)
        {
            return ExceptionDispatchInfo.Capture(refusal);
        }
    }
}
