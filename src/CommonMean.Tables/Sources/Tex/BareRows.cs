using System.Text.RegularExpressions;
using CommonMean.Tables.Cells;
using CommonMean.Tables.Markup;

namespace CommonMean.Tables.Sources.Tex;

/// <summary>The rows of a LaTeX table with no environment round them, and perhaps no \\ at their ends.</summary>
internal static partial class BareRows
{
    private const int MinRows = 2;
    private const int LinesLookedAt = 100;

    public static bool HaveEnds(string start) =>
        start.Contains(@"\\", StringComparison.Ordinal) && EndedRow().Count(start) >= MinRows;

    /// <summary>Whether most lines become measurements when they are cut at each &amp;.</summary>
    public static bool AreLines(string start)
    {
        if (!start.Contains('&'))
            return false;
        var lines = start
            .Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Where(line => line[0] is not ('%' or '#') && (line[0] != '\\' || line.Contains('&')))
            .Take(LinesLookedAt)
            .ToList();
        var measurements = lines.Count(IsMeasurement);
        return measurements >= MinRows && 2 * measurements >= lines.Count;
    }

    /// <summary>The text with \\ after each line. A % that ends a number's cell is per cent, not a comment.</summary>
    public static string WithEnds(string text) => LineEnd().Replace(PercentSign().Replace(text, @"\%"), "\n\\\\\n");

    private static bool IsMeasurement(string line) =>
        line.Contains('&')
        && new Row(
            0,
            [.. line.Split('&').Select(cell => cell.Split('%')[0]).Select(cell => Cell.Of(Latex.ToText(cell)))]
        ).LooksLikeMeasurement;

    [GeneratedRegex(
        @"&[^&\r\n]*\\\\(\[[^\]]*\])?[ \t]*(\\[a-z]+[ \t]*)*(%[^\r\n]*)?\r?$",
        RegexOptions.Multiline | RegexOptions.NonBacktracking
    )]
    private static partial Regex EndedRow();

    [GeneratedRegex(@"%(?<=[0-9(] ?%)(?=\)?[ \t]{0,80}(&|\r|\n|\z))")]
    private static partial Regex PercentSign();

    [GeneratedRegex(@"[\r\n]+")]
    private static partial Regex LineEnd();
}
