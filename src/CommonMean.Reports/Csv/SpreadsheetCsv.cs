using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.RegularExpressions;
using CommonMean.Application.Writing;

namespace CommonMean.Reports.Csv;

/// <summary>RFC 4180 CSV in UTF-8, safe to open in a spreadsheet whichever separator that is set to.</summary>
/// <remarks>CsvHelper needs a string for every number, which took longer than the analysis of a small set.</remarks>
internal sealed partial class SpreadsheetCsv(IBufferWriter<byte> output) : RowWriter
{
    private static readonly SearchValues<char> Separators = SearchValues.Create(",;\"\t\r\n");
    private static readonly SearchValues<char> Harmful = SearchValues.Create("=+-@＝＋－＠\t\r\0");

    private byte[] line = new byte[512];
    private int length;

    /// <summary>The byte-order mark before it is what makes Excel read UTF-8.</summary>
    public void WriteHeader(IEnumerable<string> headers)
    {
        output.Write(Encoding.UTF8.Preamble);
        WriteRow(headers.Select(CsvCell.Text));
    }

    public override void Add(CsvCell cell)
    {
        if (cell.Words is { } words)
            AddWords(words, cell.IsUsersText);
        else if (cell.Figure is { } figure)
            length += NumberText.Write(figure, Room(NumberText.MaxBytes));
        Room(1)[0] = (byte)',';
        length++;
    }

    public override void EndRow()
    {
        // The line end takes the place of the last comma.
        length--;
        "\r\n"u8.CopyTo(Room(2));
        output.Write(line.AsSpan(0, length + 2));
        length = 0;
    }

    private static string Quoted(string words) =>
        words.AsSpan().ContainsAny(Separators) ? $"\"{words.Replace("\"", "\"\"")}\"" : words;

    private static string NoFormula(string text) =>
        text.AsSpan().ContainsAny(Harmful) ? FormulaStart().Replace(text.Replace('\0', ' '), "'") : text;

    // A spreadsheet that is set to another separator starts a cell further on.
    [GeneratedRegex("""(?<=^|[;\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])|^(?=[\t\r])""")]
    private static partial Regex FormulaStart();

    // Most texts are a few letters and digits, which are copied sooner than they are searched and encoded.
    private bool TryAddPlain(string words)
    {
        var room = Room(words.Length);
        for (var i = 0; i < words.Length; i++)
        {
            if (!char.IsAsciiLetterOrDigit(words[i]) && words[i] is not (' ' or '.' or '_'))
                return false;
            room[i] = (byte)words[i];
        }

        length += words.Length;
        return true;
    }

    private void AddWords(string words, bool isUsersText)
    {
        if (TryAddPlain(words))
            return;
        var safe = Quoted(isUsersText ? NoFormula(words) : words);
        length += Encoding.UTF8.GetBytes(safe, Room(Encoding.UTF8.GetMaxByteCount(safe.Length)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> Room(int bytes)
    {
        if (line.Length < length + bytes)
            Grow(bytes);
        return line.AsSpan(length);
    }

    private void Grow(int bytes) => Array.Resize(ref line, 2 * (length + bytes));
}
