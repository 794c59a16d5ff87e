using System.Buffers;
using System.Text.RegularExpressions;
using CommonMean.Application.Sets;

namespace CommonMean.Reports.Csv;

/// <summary>What one cell holds: words, a figure, or nothing.</summary>
internal readonly partial record struct CsvCell(string? Words, double? Figure)
{
    private static readonly SearchValues<char> Harmful = SearchValues.Create("=+-@＝＋－＠\t\r\0");

    public static CsvCell Number(double? number) => new(null, number);

    /// <summary>The exact digits if there are any, and otherwise the double.</summary>
    public static CsvCell Exact(string? digits, double? number) => new(digits, number);

    /// <summary>Our own words, such as the id of a method.</summary>
    public static CsvCell Word(string? word) => new(word, null);

    public static CsvCell Truth(bool? truth) => truth is { } known ? Word(known ? "true" : "false") : default;

    /// <summary>Users' text, which must not run as a formula. A number such as −1 never comes this way.</summary>
    public static CsvCell Text(string? text) =>
        Word(text.AsSpan().ContainsAny(Harmful) ? FormulaStart().Replace(text!.Replace('\0', ' '), "'") : text);

    /// <summary>The codes of the warnings, and then what was skipped, with spaces between them.</summary>
    public static CsvCell Codes(IReadOnlyList<WarningResponse> warnings, IReadOnlyList<SkippedMethod>? skipped = null)
    {
        if (warnings.Count == 0 && skipped is null or [])
            return default;
        var codes = warnings.Select(warning => warning.Code).Distinct();
        return Word(string.Join(' ', codes.Concat((skipped ?? []).Select(one => $"skipped:{one.Method}"))));
    }

    // A spreadsheet that is set to another separator starts a cell further on.
    [GeneratedRegex("""(?<=^|[;\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])|^(?=[\t\r])""")]
    private static partial Regex FormulaStart();
}
