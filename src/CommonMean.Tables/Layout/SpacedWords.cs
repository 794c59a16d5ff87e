using System.Text.RegularExpressions;
using CommonMean.Tables.Cells;

namespace CommonMean.Tables.Layout;

/// <summary>In text whose cells are separated by spaces, puts together the words that belong to one cell.</summary>
/// <param name="width">The number of headers, or 0 if there are none.</param>
/// <param name="labelFirst">Whether the first column may hold labels.</param>
/// <param name="remarkLast">Whether the last column may hold remarks.</param>
internal sealed partial class SpacedWords(int width, bool labelFirst, bool remarkLast)
{
    /// <summary>Joins words such as "standard error" while the header is wider than its rows.</summary>
    public static Row JoinHeader(Row header, int width)
    {
        List<Cell> cells = [.. header.Cells];
        for (var i = cells.Count - 2; i >= 0 && cells.Count > width; i--)
        {
            if (Phrase().IsMatch($"{cells[i].Text} {cells[i + 1].Text}"))
                Join(cells, i, 2);
        }

        return cells.Count == width ? header with { Cells = [.. cells] } : header;
    }

    public Row Align(Row row)
    {
        if (row.Cells.Length == width)
            return row;
        if (row.Cells.Length < width)
            return SplitUncertainties(row);

        List<Cell> cells = [.. row.Cells];
        JoinUnits(cells);
        if (labelFirst)
            JoinLabel(cells);
        if (remarkLast)
            JoinRemark(cells);
        return row with { Cells = [.. cells] };
    }

    private static void Join(List<Cell> cells, int first, int count)
    {
        cells[first] = new Cell(string.Join(' ', cells.Slice(first, count).Select(cell => cell.Text)));
        cells.RemoveRange(first + 1, count - 1);
    }

    [GeneratedRegex(
        @"^((standard|std\.?|expanded|combined|total|rel\.?|relative|abs\.?|stat\.?|syst?\.?|[123]) "
            + @"(unc|err|dev|sig|σ|s[de]\b)|(mean|measured) (value|age)|(lab|sample) (id|no|name|code))",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Phrase();

    [GeneratedRegex(@" ± | (?=[-−+][0-9.])")]
    private static partial Regex BetweenNumbers();

    // 15.0 ± 0.8 may stand under two headers, and 4.6 +0.5 -0.3 under three.
    private Row SplitUncertainties(Row row)
    {
        Cell[] split = [.. row.Cells.SelectMany(Parts)];
        return split.Length == width ? row with { Cells = split } : row;

        static IEnumerable<Cell> Parts(Cell cell) =>
            cell.Guess() is { HasUncertainty: true } ? BetweenNumbers().Split(cell.Text).Select(Cell.Of) : [cell];
    }

    // A single letter is more often a filter or a flag.
    private void JoinUnits(List<Cell> cells)
    {
        for (var i = 0; i < cells.Count - 1 && cells.Count > width; i++)
        {
            if (cells[i + 1].Text.Length > 1 && Units.Is(cells[i + 1].Text) && cells[i].Guess() is not null)
                Join(cells, i, 2);
        }
    }

    private void JoinLabel(List<Cell> cells)
    {
        var words = cells.TakeWhile(cell => !cell.IsMeantAsNumber).Count();
        var surplus = cells.Count - width;
        var joined = width == 0 || remarkLast ? Math.Min(words, surplus + 1) : surplus + 1;
        if (joined >= 2 && joined <= words)
            Join(cells, 0, joined);
    }

    // A remark starts with a word, and may have numbers in it.
    private void JoinRemark(List<Cell> cells)
    {
        if (width > 1 && cells.Count > width && !cells[width - 1].IsMeantAsNumber)
            Join(cells, width - 1, cells.Count - width + 1);
    }
}
