using System.Text.RegularExpressions;
using CommonMean.Tables.Cells;

namespace CommonMean.Tables.Sources.Text;

/// <summary>Text whose cells are separated by white space.</summary>
internal static partial class AlignedText
{
    private const int MaxJoinedLength = 1_000;

    // A cell is read anew for each word that joins it, so this bounds the work for a word.
    private const int MaxNumberLength = 100;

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
        // Where all gaps are narrow, a word after a number is the next cell; in a comment it is part of a sentence.
        var trimmed = line.AsSpan().Trim();
        var wordsFollowNumbers =
            trimmed is ['#', ..] || trimmed.Contains("  ", StringComparison.Ordinal) || trimmed.Contains('\t');
        List<string> cells = [];
        var end = 0;
        var joinNext = false;
        foreach (var match in Token().EnumerateMatches(line))
        {
            var token = line.Substring(match.Index, match.Length);
            var previous = cells.Count > 0 ? cells[^1] : "";
            var isNarrow = cells.Count > 0 && match.Index == end + 1 && line[end] == ' ';
            end = match.Index + match.Length;

            var afterNumber = EndsNumber(previous);
            var links = !joinNext && Links(token, line.AsSpan(end), afterNumber, isNarrow);
            var mayJoin = isNarrow && previous != "#" && token[0] != '"';
            var continues = token[0] is '(' or '[' || (wideGaps && (!afterNumber || ContinuesNumber(previous, token)));
            var joins = joinNext || links || (afterNumber && token == "%") || (mayJoin && continues);
            if (joins && previous.Length < MaxJoinedLength)
                cells[^1] += " " + token;
            else
                cells.Add(token is ['"', .., '"'] ? token[1..^1] : token);
            joinNext = links;
        }

        return cells;

        bool ContinuesNumber(string number, string token) =>
            IsDigitGroup(number, token) || (wordsFollowNumbers && Cell.Of(token).Guess() is null);
    }

    // Whether the token ties the one before it to the one after, as ± and the +0.5 of 4.6 +0.5 -0.3 do.
    private static bool Links(string token, ReadOnlySpan<char> rest, bool afterNumber, bool isNarrow)
    {
        // In a header, "value ± u" is one column, but a last ± heads its own.
        if (token is "±" or "+/-" or "+-")
            return afterNumber || (isNarrow && rest is [' ', not ' ', ..]);
        return afterNumber && UpperSide().IsMatch(token) && LowerSide().IsMatch(rest);
    }

    private static bool EndsNumber(string text) =>
        text.Length <= MaxNumberLength
        && text is [.., (>= '0' and <= '9') or '%' or '.']
        && Cell.Of(text).Guess() is not null;

    // 10 988.05 is one number with a digit group, and 15.0 0.8 and 2.31 7 are two.
    private static bool IsDigitGroup(string first, string second)
    {
        if (!char.IsAsciiDigit(second[0]) || Cell.Of($"{first} {second}").Guess() is not { } joined)
            return false;
        var alone = Cell.Of(first).Guess();
        return (joined.Value, joined.LastPlace) != (alone?.Value, alone?.LastPlace);
    }

    [GeneratedRegex(@"^\+[0-9.,]+$")]
    private static partial Regex UpperSide();

    [GeneratedRegex(@"^[ \t]{1,40}[-−][0-9.]")]
    private static partial Regex LowerSide();

    [GeneratedRegex(
        """
            "[^"]{0,999}"(?![^ \t])|[(\[][^()\[\]]{0,99}[)\]][^ \t]*|[^ \t]+
            """
    )]
    private static partial Regex Token();

    [GeneratedRegex(@"(?<=\d)[ \t]+#")]
    private static partial Regex TrailingComment();
}
