using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;

namespace CommonMean.Reports.Csv;

/// <summary>CSV that is safe to open in a spreadsheet, whichever separator that is set to.</summary>
internal static partial class SpreadsheetCsv
{
    private static readonly SearchValues<char> Separators = SearchValues.Create(",;\"\t\r\n");

    private static readonly CsvConfiguration Configuration = new(CultureInfo.InvariantCulture)
    {
        ShouldQuote = cell => cell.Field.AsSpan().ContainsAny(Separators),
    };

    /// <summary>The byte-order mark before it is what makes Excel read UTF-8.</summary>
    public static void WriteHeader(IEnumerable<string> headers, IBufferWriter<byte> output)
    {
        output.Write(Encoding.UTF8.Preamble);
        Write([headers], output);
    }

    public static string? Number(double? number) => number?.ToString(CultureInfo.InvariantCulture);

    public static string? Truth(bool? truth) => truth?.ToString().ToLowerInvariant();

    public static void Write(IEnumerable<IEnumerable<string?>> records, IBufferWriter<byte> output)
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        using var csv = new CsvWriter(text, Configuration);
        foreach (var record in records)
        {
            foreach (var cell in record)
                csv.WriteField(cell);
            csv.NextRecord();
        }

        csv.Flush();
        Encoding.UTF8.GetBytes(text.ToString(), output);
    }

    /// <summary>
    /// Users' text, which must not run as a formula. Numbers never come this way, so −1 stays a number.
    /// </summary>
    public static string? Text(string? text) =>
        text is null ? null : FormulaStart().Replace(text.Replace('\0', ' '), "'");

    // CsvHelper's escape guards only a cell's first character, but another separator starts a cell further on.
    [GeneratedRegex("""(?<=^|[;\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])|^(?=[\t\r])""")]
    private static partial Regex FormulaStart();
}
