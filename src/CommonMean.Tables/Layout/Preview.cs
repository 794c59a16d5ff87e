using CommonMean.Tables.Blocks;
using CommonMean.Tables.Cells;
using CommonMean.Tables.Headers;
using CommonMean.Tables.Sources;

namespace CommonMean.Tables.Layout;

/// <summary>The start of a table: its header, where its body begins, and what each column holds.</summary>
internal sealed class Preview
{
    private readonly SpacedWords? spacedWords;
    private readonly bool isUneven;

    private Preview(FileFormat format, List<Row> start, HeaderRows found, TableOptions options)
    {
        Format = format;
        Found = found;
        Rows = start.FindAll(row => !row.IsBlank);
        var firstTable = Boundaries
            .Mark([RowBlock.Of(start)], found, format, options)
            .SelectMany(block => block.Rows)
            .TakeWhile(row => row.Boundary != Boundary.NewHeader || row.Number < BodyStart);
        var body = firstTable.Where(row => IsBody(row) && HasNumbers(row) && !IsSkipped(row, options)).ToList();

        var above = format.IsAligned ? null : Rows.Find(row => row.Number == Header?.Number - 1);
        var headings = UpperHeader.Apply(Headings(body), above);
        if (format.IsAligned)
            spacedWords = new SpacedWords(headings.Length, StartsWithLabel(headings), EndsInRemark(headings, body));
        body = body.ConvertAll(Align);
        isUneven = body.Exists(row => row.Cells.Length != (Header is null ? body[0].Cells.Length : headings.Length));
        Width = Header is null ? WidthOf(body) : headings.Length;

        var measurements = body.FindAll(row => !IsSummary(row));

        // Under a wide header, short rows stand for more cells than they have.
        List<Row> sample =
        [
            .. (measurements.Count > 0 ? measurements : body).Take(RowSource.PreviewCells / Math.Max(Width, 1)),
        ];
        var mark = options.Decimal ?? LikelyMark(sample);
        var columns = Enumerable.Range(0, Width);
        Columns = [.. columns.Select(i => new Column(i, headings.ElementAtOrDefault(i) ?? Heading.None, sample, mark))];
        var elements = new ElementColumns(Columns);
        foreach (var element in Array.FindAll(Columns, elements.IsElement))
            Columns[element.Index] = new Column(element.Index, element.Heading.WithoutRole(), sample, mark);
        OriginColumns = start is [{ Origin: { } origin }, ..] ? [.. ColumnsOf(origin, sample)] : [];
    }

    public FileFormat Format { get; }

    public HeaderRows Found { get; }

    /// <summary>The first rows that hold something.</summary>
    public List<Row> Rows { get; }

    public Row? Header => Found.Header;

    /// <summary>The row under the header that was taken for its units.</summary>
    public Row? Units => Found.Units;

    /// <summary>The number of the first row that may hold a measurement.</summary>
    public int BodyStart => Found.BodyStart;

    /// <summary>The number of cells that a row should have.</summary>
    public int Width { get; }

    public Column[] Columns { get; }

    /// <summary>
    /// The columns @file and @sheet, if they have a text. They have a role only if a parameter names them.
    /// </summary>
    public Column[] OriginColumns { get; }

    /// <summary>The header's row, or else the first of the body, to start a message.</summary>
    public string Place => Invariant($"Row {(Header is { Number: > 0 } header ? header.Number : BodyStart)}");

    /// <summary>The Consensus Builder's convention: a label that starts with - is excluded.</summary>
    public bool MinusExcludes => Header is null || Format.MinusExcludes;

    /// <summary>The last line of text above the header.</summary>
    public string? Title =>
        Rows.TakeWhile(row => row.Number < (Header?.Number ?? BodyStart))
            .LastOrDefault(row => row.FilledCount == 1 || row.IsComment || Format.IsAligned)
            ?.Text;

    /// <summary>
    /// Fixed widths, if spaces do not give each row one cell in each column but widths would. Else nothing.
    /// </summary>
    public Suggestion[] WidthSuggestions =>
        isUneven && Format is { IsAligned: true, LikelyWidths.Value: { } widths }
            ? [Suggestion.To("Cut each line into columns of fixed widths", Parameter.Widths, widths)]
            : [];

    /// <summary>It takes what <see cref="RowSource.StartOf"/> gives.</summary>
    public static Preview Of(FileFormat format, List<Row> start, TableOptions options)
    {
        start = [.. start.Select(row => NumbersColumns(row) ? row with { Kind = DeclaredKind.Note } : row)];
        var filled = start.FindAll(row => !row.IsBlank && !NumbersColumns(row));
        var statedRow = filled.Find(row => row.Number == format.HeaderRow)?.Number;
        var found = HeaderFinder.Find(
            filled,
            format.IsAligned,
            options with
            {
                HeaderRow = options.HeaderRow ?? statedRow,
            }
        );
        return new Preview(format, start, found, options);
    }

    /// <summary>Whether the row is (1), (2), (3), as journals number their columns.</summary>
    public static bool NumbersColumns(Row row) =>
        row[0].Text.StartsWith("(1)", StringComparison.Ordinal)
        && row.Text.Split(' ') is { Length: > 1 } numbers
        && numbers.Index().All(cell => cell.Item == Invariant($"({cell.Index + 1})"));

    public bool IsBody(Row row) => row.Number >= BodyStart && !row.IsComment && !row.IsBlank && !NumbersColumns(row);

    public bool IsBody(RowBlock block, int row) =>
        block.IsSurelyData(row) ? block.NumberOf(row) >= BodyStart : IsBody(block.RowAt(row));

    /// <summary>The row with one cell under each header, where spaces left that open.</summary>
    public Row Align(Row row) => spacedWords?.Align(row) ?? row;

    /// <summary>The same for each row of the body.</summary>
    public RowBlock Align(RowBlock block) =>
        spacedWords is null ? block : RowBlock.Of(block.Rows.Select(row => IsBody(row) ? Align(row) : row));

    /// <summary>A column with the header's row, to start a message.</summary>
    public string Locate(Column column) => Header is { Number: > 0 } ? $"{Place}, {column}" : $"In {column}";

    private static IEnumerable<Column> ColumnsOf(Origin origin, List<Row> sample)
    {
        if (origin.File is not null)
            yield return new Column(Origin.FileColumn, new Heading(Origin.FileHeader), sample);
        if (origin.Sheet is not null)
            yield return new Column(Origin.SheetColumn, new Heading(Origin.SheetHeader), sample);
    }

    private static bool HasNumbers(Row row) => Array.Exists(row.Cells, cell => cell.IsMeantAsNumber);

    private static int FilledWidth(Row row) => Array.FindLastIndex(row.Cells, cell => !cell.IsEmpty) + 1;

    private static bool IsSkipped(Row row, TableOptions options) => row.IsHidden && options.HiddenRows == RowUse.Skip;

    private static bool IsSummary(Row row) =>
        row.Kind != DeclaredKind.Measurement
        && SummaryNames.IsNamed(row.Cells.First(cell => !cell.IsEmpty).Text, complete: false);

    private static DecimalMark LikelyMark(List<Row> body)
    {
        var withComma = body.SelectMany(row => row.Cells).Where(cell => cell.Text.Contains(','));
        var needsComma = withComma.Any(cell => cell.Read(DecimalMark.Point) is null && cell.Guess() is not null);
        return needsComma ? DecimalMark.Comma : DecimalMark.Point;
    }

    private static bool StartsWithLabel(Heading[] headings) =>
        headings
            is []
                or [{ Role: not (Role.Value or Role.Uncertainty) }, { Role: not (Role.Label or Role.Group) }, ..];

    private static bool EndsInRemark(Heading[] headings, List<Row> body) =>
        headings is [_, .., { Role: Role.None or Role.Label }]
        && body.Exists(row =>
            !row.Cells[^1].IsMeantAsNumber
            || (
                row[headings.Length - 2].IsMeantAsNumber
                && row[headings.Length - 1] is { IsEmpty: false, IsMeantAsNumber: false }
            )
        );

    private static string WithUnit(Cell name, Cell? unit) =>
        unit is { IsEmpty: false, Text: var text } ? $"{name.Text} ({Unbracketed(text)})" : name.Text;

    // The last bracket of 1/(cm2 s) belongs to the unit.
    private static string Unbracketed(string unit)
    {
        var isEnclosed =
            unit is ['[', .., ']'] || (unit is ['(', .., ')'] && unit.IndexOf(')') > unit.LastIndexOf('('));
        var inner = isEnclosed ? unit[1..^1] : unit;
        return inner.Contains('(') && inner.Contains(')') ? inner : inner.Trim('(', ')', '[', ']');
    }

    private int WidthOf(List<Row> body)
    {
        if (body.Count == 0)
            return 0;
        return Format.IsAligned
            ? body.CountBy(row => row.Cells.Length).MaxBy(width => width.Value).Key
            : body.Max(row => row.Cells.Length);
    }

    private Heading[] Headings(List<Row> body)
    {
        if (Header is not { } header)
            return [];
        var units = Units?.Cells ?? [];
        if (Format.IsAligned && body.Count > 0)
        {
            header = SpacedWords.JoinHeader(header, WidthOf(body));

            // Between spaces, the columns with no unit leave no trace; those are the labels, on the left.
            units = [.. Enumerable.Repeat(Cell.Empty, Math.Max(header.Cells.Length - units.Length, 0)), .. units];
        }

        // Where cells cannot slip, one to the right of the last header is in a column that has none.
        var filledWidth = Format.Separator is null ? body.Select(FilledWidth).DefaultIfEmpty().Max() : 0;
        var names = Enumerable.Range(0, Math.Max(header.Cells.Length, filledWidth)).Select(i => header[i]);
        Heading[] headings =
        [
            .. names.Select((cell, i) => new Heading(WithUnit(cell, i < units.Length ? units[i] : null))),
        ];
        return LacksIndexHeader(headings, body) ? [Heading.None, .. headings] : headings;
    }

    // R's write.table and pandas' to_string give the row names no header.
    private bool LacksIndexHeader(Heading[] headings, List<Row> body)
    {
        if (Format.Separator is null || headings.Length == 0 || body.Count == 0)
            return false;
        if (!body.TrueForAll(row => row.Cells.Length == headings.Length + 1 && !row.Cells[^1].IsEmpty))
            return false;

        var first = new Column(0, Heading.None, body);
        if (!first.Counts)
            return !first.IsNumeric && headings[0].Role == Role.Value && Format.Separator != ',';

        // Numbered laboratories with a decimal comma have one cell too many as well.
        var mayBeDecimalComma = Format.Separator == ',' && headings[0].Role == Role.Label;
        return !mayBeDecimalComma || !new Column(1, Heading.None, body).IsNumeric;
    }
}
