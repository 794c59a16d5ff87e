using CommonMean.Tables.Cells;
using CommonMean.Tables.Rows;
using CommonMean.Tables.Sources;

namespace CommonMean.Tables.Columns;

/// <summary>The start of a table: its header, where its body begins, and what each column holds.</summary>
internal sealed class Preview
{
    private readonly bool labelFirst;

    private Preview(FileFormat format, List<Row> rows, HeaderRows found)
    {
        Format = format;
        Header = found.Header;
        Units = found.Units;
        BodyStart = found.BodyStart;
        Notes = rows.FindAll(row =>
            row.Number != Header?.Number && (row.Number < BodyStart ? row.Number != Units?.Number : row.IsComment)
        );
        var body = rows.FindAll(row => IsBody(row) && row.Cells.Any(cell => cell.IsMeantAsNumber));

        Heading[] headings = Header is null
            ? []
            : [.. Header.Cells.Take(RowSource.MaxColumns).Select((cell, i) => new Heading(WithUnit(cell, Units?[i])))];
        if (LacksIndexHeader(headings, body))
            headings = [Heading.None, .. headings];
        labelFirst =
            Header is null
            || headings
                is [{ Role: not (Role.Value or Role.Uncertainty) }, { Role: not (Role.Label or Role.Group) }, ..];

        // Align joins a label's words down to this width, so without a header it joins them all.
        Width = headings.Length;
        body = body.ConvertAll(Align);
        if (Header is null)
            Width = format.IsAligned
                ? body.CountBy(row => row.Cells.Length).MaxBy(width => width.Value).Key
                : body.Max(row => row.Cells.Length);

        var measurements = body.FindAll(row =>
            !SummaryRows.IsNamed(row.Cells.First(cell => !cell.IsEmpty).Text, complete: false)
        );
        Columns =
        [
            .. Enumerable
                .Range(0, Math.Min(Width, RowSource.MaxColumns))
                .Select(i => new Column(
                    i,
                    i < headings.Length ? headings[i] : Heading.None,
                    measurements.Count > 0 ? measurements : body
                )),
        ];
    }

    public FileFormat Format { get; }

    public Row? Header { get; }

    /// <summary>The row under the header that was taken for its units.</summary>
    public Row? Units { get; }

    /// <summary>The number of the first row that may hold a measurement.</summary>
    public int BodyStart { get; }

    /// <summary>Titles and comments.</summary>
    public List<Row> Notes { get; }

    /// <summary>The number of cells that a row should have.</summary>
    public int Width { get; }

    public Column[] Columns { get; }

    public static Preview Of(RowSource source, TableOptions options)
    {
        var rows = source.FirstRows();
        var found = HeaderFinder.Find(rows, source.Format.IsAligned, options);
        if (options.Value is null)
            SidewaysTable.Refuse(rows, found.Header);
        return new Preview(source.Format, rows, found);
    }

    public bool IsBody(Row row) => row.Number >= BodyStart && !row.IsComment && !row.IsBlank;

    /// <summary>
    /// In aligned text, joins the words of a leading label into one cell, and parts 15.0 ± 0.8 under two headers.
    /// </summary>
    public Row Align(Row row)
    {
        if (
            Format.IsAligned
            && Header is not null
            && row.Cells.Length == Width - 1
            && row.Cells.Count(cell => cell.Text.Contains(" ± ")) == 1
        )
            return row with { Cells = [.. row.Cells.SelectMany(cell => cell.Text.Split(" ± ")).Select(Cell.Of)] };
        if (!Format.IsAligned || !labelFirst || row.Cells.Length <= Width)
            return row;
        var words = row.Cells.TakeWhile(cell => !cell.IsMeantAsNumber).Count();
        var joined = Header is null ? words : row.Cells.Length - Width + 1;
        return joined < 2 || joined > words
            ? row
            : row with
            {
                Cells =
                [
                    new Cell(string.Join(' ', row.Cells[..joined].Select(cell => cell.Text))),
                    .. row.Cells[joined..],
                ],
            };
    }

    private static string WithUnit(Cell name, Cell? unit) =>
        unit is { IsEmpty: false, Text: var text } ? $"{name.Text} ({text.Trim('(', ')', '[', ']')})" : name.Text;

    // R's write.table and pandas' to_string give the row names no header.
    private bool LacksIndexHeader(Heading[] headings, List<Row> body)
    {
        if (
            Format.Separator is null
            || headings.Length == 0
            || body.Count == 0
            || !body.TrueForAll(row => row.Cells.Length == headings.Length + 1 && !row.Cells[^1].IsEmpty)
        )
            return false;
        var first = new Column(0, Heading.None, body);
        return (
                first.Counts
                && (
                    Format.Separator != ','
                    || headings[0].Role != Role.Label
                    || !new Column(1, Heading.None, body).IsNumeric
                )
            ) || (!first.IsNumeric && headings[0].Role == Role.Value && Format.Separator != ',');
    }
}
