using CommonMean.Tables.Blocks;
using CommonMean.Tables.Cells;
using CommonMean.Tables.Headers;
using CommonMean.Tables.Sources;

namespace CommonMean.Tables.Layout;

/// <summary>Finds where another table may begin: after a gap, a title or a header between two measurements.</summary>
internal sealed class Boundaries(HeaderRows found, bool aligned, TableOptions options)
{
    private const int MaxRowsBetween = 100;

    private readonly List<Row> held = [];
    private string? headerText = found.Header?.Text;
    private bool hasBegun;

    /// <summary>The same rows, with the boundaries marked and the titles after them made notes.</summary>
    public static IEnumerable<RowBlock> Mark(
        IEnumerable<RowBlock> blocks,
        HeaderRows found,
        FileFormat format,
        TableOptions options
    )
    {
        var boundaries = new Boundaries(found, format.IsAligned, options);
        foreach (var block in blocks)
            yield return boundaries.Mark(block);
        yield return RowBlock.Of(boundaries.held);
    }

    private RowBlock Mark(RowBlock block)
    {
        var marked = new RowBlock.Builder(block);
        for (var row = 0; row < block.Count; row++)
        {
            var isData =
                block.NumberOf(row) >= found.BodyStart && (block.IsSurelyData(row) || HasNumber(block.RowAt(row)));
            hasBegun |= isData;
            if (hasBegun && !isData)
            {
                Hold(block.RowAt(row), marked);
                continue;
            }

            if (held.Count > 0)
            {
                Judge(held, block.RowAt(row));
                held.ForEach(marked.Add);
                held.Clear();
            }

            marked.Keep(row);
        }

        return marked.Build();
    }

    // The rows next to a measurement tell what it belongs to. Earlier ones are read as any others.
    private void Hold(Row row, RowBlock.Builder marked)
    {
        if (held.Count == MaxRowsBetween)
        {
            marked.Add(held[0]);
            held.RemoveAt(0);
        }

        if (!row.IsBlank || held is not [.., { IsBlank: true }])
            held.Add(row);
    }

    private static bool HasNumber(Row row)
    {
        if (row.IsComment || Preview.NumbersColumns(row))
            return false;
        return Array.Exists(row.Cells, cell => cell.Native || cell.IsPlainNumber)
            || Array.Exists(row.Cells, cell => cell.IsError || cell.Guess() is not null);
    }

    private void Judge(List<Row> between, Row next)
    {
        var gap = between.FindIndex(row => row.IsBlank);
        var repeated = between.FindIndex(row => row.Uncommented(aligned).Text == headerText);
        var heading = repeated >= 0 ? repeated : between.FindIndex(gap + 1, row => IsHeader(row, next, gap >= 0));
        var start = gap >= 0 && (heading < 0 || gap < heading) ? gap : Math.Max(heading - 1, 0);
        var boundary = heading >= 0 ? UnderHeader(between, heading, start) : WithoutHeader(between, gap);
        if (boundary == Boundary.None)
            return;

        var firstTitle = heading >= 0 ? start : between.FindLastIndex(row => !row.IsBlank);
        var titlesEnd = heading >= 0 ? heading : between.Count;
        for (var i = firstTitle; i < titlesEnd && boundary != Boundary.Gap; i++)
            between[i] = IsTitle(between[i]) ? between[i] with { Kind = DeclaredKind.Note } : between[i];

        if (boundary == Boundary.Title)
            start = firstTitle;
        else if (start < heading && !between[start].IsBlank && !between[start].IsComment)
            start = heading;
        var title = between.Take(titlesEnd).Skip(start).LastOrDefault(row => row.IsComment);
        between[start] = between[start] with { Boundary = boundary, Title = title?.Text };
    }

    private Boundary UnderHeader(List<Row> between, int heading, int start)
    {
        var text = between[heading].Uncommented(aligned).Text;
        var hasUnits = between.Skip(heading + 1).Any(row => !row.IsBlank && !row.IsComment && row.FilledCount > 1);
        if (text != headerText || hasUnits)
        {
            headerText = text;
            return Boundary.NewHeader;
        }

        return start < heading ? Boundary.SameHeaderAfterGap : Boundary.SameHeader;
    }

    // A lone word may as well be a laboratory without a result.
    private Boundary WithoutHeader(List<Row> between, int gap)
    {
        var last = between.FindLast(row => !row.IsBlank);
        var mayBeTitle = options.Blocks is not null || (gap >= 0 && !options.SkipIncomplete);
        return mayBeTitle && last is not null && IsTitle(last) ? Boundary.Title : Boundary.Gap;
    }

    private bool IsTitle(Row row) =>
        !row.IsBlank
        && !row.IsComment
        && (aligned || row.FilledCount == 1)
        && !row.Cells.Any(cell => cell.IsMeantAsNumber);

    // Without a gap, a row of words is more often a laboratory that gave no result. R with errR is a header.
    private static bool NamesPair(Row row)
    {
        var headings = Array.ConvertAll(row.Cells, cell => new Heading(cell.Text));
        var names = headings
            .Where(heading => heading.Role != Role.Uncertainty)
            .Select(heading => heading.Name)
            .ToHashSet();
        return headings.Any(heading =>
            heading is { Role: Role.Uncertainty, Stem: [_, ..] stem } && names.Contains(string.Concat(stem))
        );
    }

    private bool IsHeader(Row row, Row next, bool afterGap)
    {
        if (row.IsComment || row.FilledCount < 2 || row.Cells.Any(cell => cell.IsMissing && !cell.IsEmpty))
            return false;
        if (Heading.MeasurementRoles(row) == 2)
            return true;
        if ((!afterGap && !NamesPair(row)) || (aligned && row.Cells.Length != next.Cells.Length))
            return false;
        var overNumbers = next
            .Cells.Index()
            .Where(cell => cell.Item.Guess() is not null)
            .Select(cell => row[cell.Index]);
        var names = overNumbers.Select(cell => cell.Text).ToList();
        return !names.Contains("") && (names.Count == 1 || names.Distinct().Count() > 1);
    }
}
