using CommonMean.Tables.Blocks;
using CommonMean.Tables.Cells;
using CommonMean.Tables.Layout;

namespace CommonMean.Tables.Filtering;

/// <summary>Applies the parameter where to one table, before anything else looks at its rows.</summary>
internal sealed class RowSelection
{
    private readonly Preview whole;
    private readonly TableOptions options;
    private readonly RowFilter[] filters;
    private readonly FilterWatch watch;

    /// <param name="whole">The start of the table with all its rows.</param>
    /// <param name="options">What the caller has said.</param>
    /// <param name="check">Is shown every row.</param>
    public RowSelection(Preview whole, TableOptions options, FilterCheck check)
    {
        (this.whole, this.options) = (whole, options);
        var where = Filters.Parse(Role.Where, options[Role.Where], new ColumnNames(whole));

        // A text to exclude is no slip in typing if the rows that have it are gone already.
        var exclude = Filters.Parse(Role.Exclude, where.All.Length > 0 ? options[Role.Exclude] : null, where.Names);
        (filters, watch) = (where.All, check.Watch(where, exclude));
    }

    public bool KeepsAll => filters.Length == 0;

    /// <summary>Whether any row so far had all the texts.</summary>
    public bool KeptAny { get; private set; }

    /// <summary>The rows that exist, up to the next table. Their boundaries must be marked.</summary>
    public IEnumerable<RowBlock> From(IEnumerable<RowBlock> blocks) => KeepsAll ? blocks : Select(blocks);

    /// <summary>The same, for a caller who takes only the first few.</summary>
    public IEnumerable<Row> From(IEnumerable<Row> rows) =>
        KeepsAll ? rows : Select(rows.Select(row => RowBlock.Of([row]))).SelectMany(block => block.Rows);

    /// <summary>The start of the table as if it had no other rows. It takes the start of those that exist.</summary>
    public Preview PreviewOf(List<Row> start)
    {
        if (KeepsAll || !KeptAny)
            return whole;
        var headerRow = whole.Header is { Number: 0 } ? options.HeaderRow : whole.Header?.Number ?? 0;
        return Preview.Of(whole.Format, start, options with { HeaderRow = headerRow });
    }

    private IEnumerable<RowBlock> Select(IEnumerable<RowBlock> blocks)
    {
        foreach (var block in blocks)
        {
            var kept = new RowBlock.Builder(block);
            var aligned = whole.Align(block);
            var row = 0;
            for (; row < block.Count && !StartsNextTable(block.WholeAt(row)); row++)
            {
                var isBody = whole.IsBody(block, row) && block.WholeAt(row) is null or { Boundary: Boundary.None };
                if (!isBody || IsKept(aligned, row))
                    kept.Keep(row);
                else if (MayBeFootnote(block, row))
                    kept.Add(block.RowAt(row) with { Kind = DeclaredKind.Note });
            }

            yield return kept.Build();
            if (row < block.Count)
                yield break;
        }
    }

    private bool StartsNextTable(Row? row) => row is { Boundary: Boundary.NewHeader } && row.Number >= whole.BodyStart;

    // A footnote speaks of the rows that exist too.
    private bool MayBeFootnote(RowBlock block, int row) =>
        (block.WidthOf(row) != whole.Width || HasOneText(block, row)) && !block.RowAt(row).LooksLikeMeasurement;

    private static bool HasOneText(RowBlock block, int row)
    {
        var filled = 0;
        for (var column = 0; column < block.WidthOf(row) && filled < 2; column++)
            filled += block.TextAt(row, column).IsEmpty ? 0 : 1;
        return filled == 1;
    }

    private bool IsKept(RowBlock block, int row)
    {
        if (!watch.IsContent && (!MayBeFootnote(block, row) || MatchesAny(block.RowAt(row))))
            watch.See(block.RowAt(row));
        foreach (var filter in filters)
        {
            if (!MayMatch(filter, block, row))
                return false;
        }

        return KeptAny = true;
    }

    private bool MatchesAny(Row row) => filters.Any(filter => filter.Matches(row[filter.Column.Index]));

    // A row whose cells have slipped, or whose cell has no result, is kept so that its fault is reported.
    private bool MayMatch(RowFilter filter, RowBlock block, int row)
    {
        var text = block.TextAt(row, filter.Column.Index);
        if (filter.Matches(text) || text.SequenceEqual(Cell.Uncalculated.Text))
            return true;
        var mayHaveSlipped = whole.Format.Separator is not null && block.WidthOf(row) != whole.Width;
        return mayHaveSlipped && block.RowAt(row).Cells.Any(filter.Matches);
    }
}
