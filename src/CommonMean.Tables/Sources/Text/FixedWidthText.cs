using System.Text.RegularExpressions;
using CommonMean.Tables.Cells;

namespace CommonMean.Tables.Sources.Text;

/// <summary>Text whose columns are ranges of characters, so that cells may touch or be blank.</summary>
internal static partial class FixedWidthText
{
    private const int MinNumberColumns = 2;

    public static RowSource Open(TextFile text, FieldWidths widths) =>
        new(new FileFormat("text", text.EncodingName) { Widths = widths }, () => Rows(text, widths.Ends));

    /// <summary>
    /// The widths of the first rows of numbers, if these line up although spaces do not part them evenly.
    /// </summary>
    public static FieldWidths? LikelyWidths(TextFile text)
    {
        // The last line of the start may be cut.
        var start = text.Start();
        var whole = start.Length < TextFile.StartLength ? start : start[..(start.LastIndexOfAny(['\r', '\n']) + 1)];
        List<string> lines =
        [
            .. whole.Split('\r', '\n').Select(line => line.TrimEnd()).Where(IsRowOfNumbers).Take(RowSource.PreviewRows),
        ];
        if (lines.Exists(line => line.Contains('\t')) || lines.DistinctBy(line => Word().Count(line)).Count() < 2)
            return null;

        List<int> ends = [.. Blocks(lines).SelectMany(block => EndsWithin(block, lines))];
        if (ends.Count >= RowLimits.MaxColumns)
            return null;
        var rows = lines.ConvertAll(line => Cut(line, ends));
        var numberColumns = Enumerable
            .Range(0, ends.Count)
            .Count(i => rows.TrueForAll(row => row[i].IsMissing || IsOneNumber(row[i].Text)));
        var splitsNumbers = !rows.Exists(row =>
            Array.Exists(row, cell => cell.Text.Contains(' ') && cell.IsPlainNumber)
        );
        return numberColumns >= MinNumberColumns && splitsNumbers ? FieldWidths.EndingAt(ends) : null;
    }

    private static IEnumerable<Row> Rows(TextFile text, int[] ends)
    {
        var expansion = text.NewExpansion();
        var isAboveNumbers = true;
        foreach (var (index, line) in text.Lines().Index())
        {
            var row = new Row(index + 1, string.IsNullOrWhiteSpace(line) ? [] : Cut(line, ends));
            var isComment = line.AsSpan().TrimStart().StartsWith('#');
            isAboveNumbers &= isComment || !HoldsNumber(row, line, ends);
            yield return expansion.Add(isComment || isAboveNumbers ? AsWords(row, line, ends) : row);
        }
    }

    private static bool HoldsNumber(Row row, string line, int[] ends) =>
        row.LooksLikeMeasurement || (!CutsWord(line, ends) && Array.Exists(row.Cells, cell => cell.IsPlainNumber));

    // A header need not keep to the widths, and a title or a comment must not be cut into pieces.
    private static Row AsWords(Row cut, string line, int[] ends)
    {
        var sign = line.AsSpan().TrimStart().StartsWith('#') ? "#" : "";
        var words = line.TrimStart(' ', '#').Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        if (sign.Length == 0 && !CutsWord(line, ends))
            return cut;
        if (words.Length == ends.Length)
            return cut with { Cells = [.. words.Select((word, i) => Cell.Of(i == 0 ? sign + word : word))] };
        return cut with { Cells = [Cell.Of(line)] };
    }

    private static bool CutsWord(string line, int[] ends) =>
        Array.Exists(ends, end => end < line.Length && line[end - 1] != ' ' && char.IsLetter(line[end]));

    // What follows the last width is one more cell.
    private static Cell[] Cut(string line, IReadOnlyList<int> ends)
    {
        var cells = ends.Zip(ends.Prepend(0), (end, start) => Cell.Of(Slice(line, start, end)));
        var rest = Cell.Of(Slice(line, ends[^1], line.Length));
        return rest.IsEmpty ? [.. cells] : [.. cells, rest];
    }

    private static string Slice(string line, int start, int end) =>
        start < line.Length ? line[start..Math.Min(end, line.Length)] : "";

    private static bool IsRowOfNumbers(string line) =>
        !line.AsSpan().TrimStart().StartsWith('#')
        && Word().Matches(line).Count(word => new Cell(word.Value).IsPlainNumber) >= MinNumberColumns;

    private static bool IsOneNumber(string text) =>
        !text.Contains(' ') && new Cell(text).Guess() is { HasUncertainty: false };

    // The ranges between the places that are blank in every line.
    private static IEnumerable<Range> Blocks(List<string> lines)
    {
        var overlaid = new char[lines.Max(line => line.Length)];
        Array.Fill(overlaid, ' ');
        foreach (var line in lines)
        {
            for (var i = 0; i < line.Length; i++)
                overlaid[i] = line[i] == ' ' ? overlaid[i] : 'x';
        }

        return Word()
            .Matches(new string(overlaid))
            .Take(RowLimits.MaxColumns)
            .Select(block => block.Index..(block.Index + block.Length));
    }

    // Numbers are set flush right, so the line in which they stand apart shows where each ends in all lines.
    private static IEnumerable<int> EndsWithin(Range block, List<string> lines)
    {
        var (start, end) = (block.Start.Value, block.End.Value);
        var widest = lines.Select(line => Word().Matches(Slice(line, start, end))).MaxBy(words => words.Count)!;
        var areNumbers = widest.All(word => IsOneNumber(word.Value));
        var inner = areNumbers ? widest.SkipLast(1).Select(word => start + word.Index + word.Length) : [];
        return inner.Append(end);
    }

    [GeneratedRegex(@"\S+")]
    private static partial Regex Word();
}
