using System.Text.RegularExpressions;
using CommonMean.Tables.Cells;

namespace CommonMean.Tables.Sources;

/// <summary>Text whose cells are parted by white space.</summary>
internal static partial class AlignedText
{
    /// <summary>With wideGaps a single space stays inside a cell, as in "Lab 1", unless it parts two numbers.</summary>
    public static IEnumerable<Row> Rows(TextFile text, bool wideGaps) =>
        text.Lines()
            .Select(
                (line, index) => new Row(index + 1, [.. Split(WithoutTrailingComment(line), wideGaps).Select(Cell.Of)])
            );

    private static string WithoutTrailingComment(string line) =>
        line.Contains('#')
        && TrailingComment().Match(line) is { Success: true } comment
        && !line.TrimStart().StartsWith('#')
            ? line[..comment.Index]
            : line;

    private static List<string> Split(string line, bool wideGaps)
    {
        List<string> cells = [];
        var end = 0;
        var joinNext = false;
        foreach (var match in Token().EnumerateMatches(line))
        {
            var token = line.Substring(match.Index, match.Length);
            var isSign = token is "±" or "+/-" or "+-";
            var afterNumber =
                cells.Count > 0
                && cells[^1].Length > 0
                && cells[^1][^1] is (>= '0' and <= '9') or '%' or '.'
                && Cell.Of(cells[^1]).Guess() is not null;
            var narrow = match.Index == end + 1 && line[end] == ' ';

            // In a header, "value ± u" is one column, but a last ± heads its own.
            var links =
                isSign
                && (
                    afterNumber
                    || (narrow && cells.Count > 0 && line.AsSpan(match.Index + match.Length) is [' ', not ' ', ..])
                );
            var joins =
                joinNext
                || links
                || (afterNumber && token == "%")
                || (
                    narrow
                    && cells.Count > 0
                    && cells[^1] != "#"
                    && token[0] != '"'
                    && (token[0] is '(' or '[' || (wideGaps && !(afterNumber && PartsNumbers(cells[^1], token))))
                );
            if (joins && cells[^1].Length < 1_000)
                cells[^1] += " " + token;
            else
                cells.Add(token is ['"', .., '"'] ? token[1..^1] : token);
            (end, joinNext) = (match.Index + match.Length, links);
        }

        return cells;
    }

    // 10 988.05 is one number with a digit group, and 15.0 0.8 is two.
    private static bool PartsNumbers(string first, string second) =>
        Cell.Of(second).Guess() is not null && Cell.Of($"{first} {second}").Guess() is null;

    [GeneratedRegex(
        """
            "[^"]{0,999}"(?![^ \t])|[(\[][^()\[\]]{0,99}[)\]][^ \t]*|[^ \t]+
            """
    )]
    private static partial Regex Token();

    [GeneratedRegex(@"(?<=\d)[ \t]+#")]
    private static partial Regex TrailingComment();
}
