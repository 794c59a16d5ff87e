using CommonMean.Tables.Cells;
using CommonMean.Tables.Layout;

namespace CommonMean.Tables.Filtering;

/// <summary>Applies the parameter where to one table, before anything else looks at its rows.</summary>
internal sealed class RowSelection
{
    private readonly Preview whole;
    private readonly TableOptions options;
    private readonly RowFilter[] filters;
    private readonly Action<Row> watch;

    /// <param name="whole">The start of the table with all its rows.</param>
    /// <param name="options">What the caller has said.</param>
    /// <param name="check">Is shown every row.</param>
    public RowSelection(Preview whole, TableOptions options, FilterCheck check)
    {
        (this.whole, this.options) = (whole, options);
        var where = Filters.Parse(Role.Where, options[Role.Where], new ColumnNames(whole));
        (filters, watch) = (where.All, check.Watch(where));
    }

    public bool KeepsAll => filters.Length == 0;

    /// <summary>Whether any row so far had all the texts.</summary>
    public bool KeptAny { get; private set; }

    /// <summary>The rows that exist, up to the next table. Their boundaries must be marked.</summary>
    public IEnumerable<Row> From(IEnumerable<Row> rows) => KeepsAll ? rows : Select(rows);

    /// <summary>The start of the table as if it had no other rows. It takes the start of those that exist.</summary>
    public Preview PreviewOf(List<Row> start)
    {
        if (KeepsAll || !KeptAny)
            return whole;
        var headerRow = whole.Header is { Number: 0 } ? options.HeaderRow : whole.Header?.Number ?? 0;
        return Preview.Of(whole.Format, start, options with { HeaderRow = headerRow });
    }

    private IEnumerable<Row> Select(IEnumerable<Row> rows)
    {
        foreach (var row in rows.TakeWhile(row => row.Boundary != Boundary.NewHeader || row.Number < whole.BodyStart))
        {
            var isBody = whole.IsBody(row) && row.Boundary == Boundary.None;
            if (!isBody || IsKept(whole.Align(row)))
                yield return row;
            else if (MayBeFootnote(row))
                yield return row with
                {
                    Kind = RowKind.Note,
                };
        }
    }

    // A footnote speaks of the rows that exist too.
    private bool MayBeFootnote(Row row) =>
        (row.FilledCount == 1 || row.Cells.Length != whole.Width) && !row.LooksLikeMeasurement;

    private bool IsKept(Row row)
    {
        if (!MayBeFootnote(row) || filters.Any(filter => filter.Matches(row[filter.Column.Index])))
            watch(row);
        var isKept = filters.All(filter => MayMatch(filter, row));
        KeptAny |= isKept;
        return isKept;
    }

    // A row whose cells have slipped, or whose cell has no result, is kept so that its fault is reported.
    private bool MayMatch(RowFilter filter, Row row)
    {
        var cell = row[filter.Column.Index];
        var mayHaveSlipped = whole.Format.Separator is not null && row.Cells.Length != whole.Width;
        return filter.Matches(cell) || cell.IsUncalculated || (mayHaveSlipped && row.Cells.Any(filter.Matches));
    }
}
