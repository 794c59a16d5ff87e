using CommonMean.Tables.Cells;

namespace CommonMean.Tables.Blocks;

/// <summary>Where a cell's trimmed text stands among the characters of its block.</summary>
internal readonly record struct CellBounds(int Start, int Length);

/// <summary>A row of a block: its number, and which of the block's cells are its own.</summary>
/// <param name="Number">As a spreadsheet counts.</param>
/// <param name="FirstCell">Negative for a row that is kept as a <see cref="Row"/>.</param>
/// <param name="Width">Its number of cells.</param>
/// <param name="IsSurelyData">True only if it has a number in a usual form, and is no comment.</param>
internal readonly record struct Line(int Number, int FirstCell, int Width, bool IsSurelyData);

/// <summary>
/// Consecutive rows, which travel through the reader together. The cells of delimited text stay where they were read,
/// and become a <see cref="Row"/> only when someone asks for it. One thread at a time may use a block.
/// </summary>
internal sealed class RowBlock(char[] text, CellBounds[] cells, Line[] lines, int count)
{
    private Row?[]? rows;
    private Dictionary<int, TextColumn>? textColumns;
    private Dictionary<int, bool[]?>? wordsByColumn;

    public int Count => count;

    /// <inheritdoc cref="Row.Origin"/>
    public Origin? Origin { get; private init; }

    /// <summary>Whether a row may be more than its text: hidden, struck through, a note or a boundary.</summary>
    public bool HasWholeRows { get; private init; }

    public IEnumerable<Row> Rows => Enumerable.Range(0, count).Select(RowAt);

    public static RowBlock Of(IEnumerable<Row> rows)
    {
        var builder = new Builder(new RowBlock([], [], [], 0));
        foreach (var row in rows)
            builder.Add(row);
        return builder.Build();
    }

    public int NumberOf(int row) => lines[row].Number;

    public int WidthOf(int row) => lines[row].Width;

    /// <inheritdoc cref="Line.IsSurelyData"/>
    public bool IsSurelyData(int row) => lines[row].IsSurelyData;

    /// <summary>Null for a row that is nothing but its text.</summary>
    public Row? WholeAt(int row) => HasWholeRows && lines[row].FirstCell < 0 ? rows![row] : null;

    public Row RowAt(int row) => (rows ??= new Row?[count])[row] ??= Cut(row);

    /// <summary>The cell's text, which is empty past the end of a short row.</summary>
    public ReadOnlySpan<char> TextAt(int row, int column)
    {
        ref readonly var line = ref lines[row];
        if (line.FirstCell < 0 || column >= line.Width)
            return Outside(row, column).Text;
        var bounds = cells[line.FirstCell + column];
        return text.AsSpan(bounds.Start, bounds.Length);
    }

    public Cell CellAt(int row, int column) =>
        lines[row].FirstCell < 0 || column >= lines[row].Width
            ? Outside(row, column)
            : new(TextAt(row, column).ToString());

    /// <inheritdoc cref="Cell.Guess"/>
    public Quantity? GuessAt(int row, int column) =>
        UsualNumber.TryRead(TextAt(row, column), DecimalMark.Point, out var usual)
            ? usual
            : CellAt(row, column).Guess();

    public TextColumn Texts(int column)
    {
        textColumns ??= [];
        if (!textColumns.TryGetValue(column, out var texts))
            textColumns[column] = texts = new TextColumn(this, column);
        return texts;
    }

    /// <summary>Marks the rows whose cell is neither empty nor a number in a usual form. Null if there are none.</summary>
    public bool[]? WordsIn(int column)
    {
        wordsByColumn ??= [];
        if (wordsByColumn.TryGetValue(column, out var marks))
            return marks;
        for (var row = 0; row < count; row++)
        {
            if (TextAt(row, column) is { IsEmpty: false } cell && !UsualNumber.HasItsCharacters(cell))
                (marks ??= new bool[count])[row] = true;
        }

        return wordsByColumn[column] = marks;
    }

    /// <summary>Marks the rows that pass the test. Null if none does.</summary>
    public bool[]? Where(Func<int, bool> test)
    {
        bool[]? marks = null;
        for (var row = 0; row < count; row++)
        {
            if (test(row))
                (marks ??= new bool[count])[row] = true;
        }

        return marks;
    }

    /// <summary>The same for a test of what a row has beyond its text.</summary>
    public bool[]? WhereWhole(Func<Row, bool> test) =>
        HasWholeRows ? Where(row => WholeAt(row) is { } whole && test(whole)) : null;

    public RowBlock Slice(int start, int end)
    {
        if (start == 0 && end == count)
            return this;
        var builder = new Builder(this);
        for (var row = start; row < end; row++)
            builder.Keep(row);
        return builder.Build();
    }

    /// <summary>The same rows, with the columns @file and @sheet.</summary>
    public RowBlock From(Origin origin) =>
        new(text, cells, lines, count)
        {
            Origin = origin,
            HasWholeRows = HasWholeRows,
            rows = rows is null
                ? null
                : Array.ConvertAll(rows, row => row is null ? null : row with { Origin = origin }),
        };

    private Cell Outside(int row, int column) => WholeAt(row)?[column] ?? Origin?[column] ?? Cell.Empty;

    private Row Cut(int row)
    {
        var own = new Cell[lines[row].Width];
        for (var column = 0; column < own.Length; column++)
            own[column] = CellAt(row, column);
        return new Row(lines[row].Number, own) { Origin = Origin };
    }

    private RowBlock With(List<Line> chosen, Row?[]? whole) =>
        new(text, cells, [.. chosen], chosen.Count)
        {
            Origin = Origin,
            HasWholeRows = whole is not null,
            rows = whole,
        };

    private Line LineAt(int row) => lines[row];

    /// <summary>Makes a block of some rows of another, with any further rows between them.</summary>
    public sealed class Builder(RowBlock source)
    {
        private readonly List<Line> lines = [];
        private readonly List<(int Position, Row Row)> added = [];

        // As long as the source's rows are kept one after another, only they are counted.
        private int unchanged;

        public int Count => unchanged + lines.Count;

        public void Keep(int row)
        {
            if (row == unchanged && lines.Count == 0)
                unchanged++;
            else
                Copy(row);
        }

        public void Add(Row row)
        {
            CopyUnchanged();
            added.Add((lines.Count, row));
            lines.Add(new Line(row.Number, FirstCell: -1, row.Cells.Length, IsSurelyData: false));
        }

        public RowBlock Build()
        {
            if (unchanged == source.Count && lines.Count == 0)
                return source;
            CopyUnchanged();
            var whole = added.Count == 0 ? null : new Row?[lines.Count];
            foreach (var (position, row) in added)
                whole![position] = row;
            return source.With(lines, whole);
        }

        private void Copy(int row)
        {
            CopyUnchanged();
            if (source.WholeAt(row) is { } whole)
                Add(whole);
            else
                lines.Add(source.LineAt(row));
        }

        private void CopyUnchanged()
        {
            var waiting = unchanged;
            unchanged = 0;
            for (var row = 0; row < waiting; row++)
                Copy(row);
        }
    }
}
