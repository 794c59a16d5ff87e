namespace CommonMean.Reports.Csv;

/// <summary>What a column holds, for a format that states it.</summary>
internal enum ColumnType
{
    Text,
    Integer,
    Number,

    /// <summary>A number that may have more digits than a double holds.</summary>
    Exact,
    Truth,
}

internal readonly record struct ColumnHead(string Header, ColumnType Type = ColumnType.Text);

/// <summary>A column of rows. Its type follows from the type of the cells that it is given.</summary>
internal sealed class Column<TRow>
{
    public Column(string header, Func<TRow, CsvCell> cell)
        : this(new ColumnHead(header), cell) { }

    public Column(string header, Func<TRow, IntegerCell> cell)
        : this(new ColumnHead(header, ColumnType.Integer), row => cell(row)) { }

    public Column(string header, Func<TRow, NumberCell> cell)
        : this(new ColumnHead(header, ColumnType.Number), row => cell(row)) { }

    public Column(string header, Func<TRow, ExactCell> cell)
        : this(new ColumnHead(header, ColumnType.Exact), row => cell(row)) { }

    public Column(string header, Func<TRow, TruthCell> cell)
        : this(new ColumnHead(header, ColumnType.Truth), row => cell(row)) { }

    private Column(ColumnHead head, Func<TRow, CsvCell> cell) => (Head, Cell) = (head, cell);

    public ColumnHead Head { get; }

    public Func<TRow, CsvCell> Cell { get; }

    /// <summary>The same column in rows that hold such a row.</summary>
    public Column<TOuter> For<TOuter>(Func<TOuter, TRow> inner) => new(Head, outer => Cell(inner(outer)));
}
