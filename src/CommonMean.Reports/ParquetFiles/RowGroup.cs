using CommonMean.Reports.Csv;

namespace CommonMean.Reports.ParquetFiles;

/// <summary>Some rows, held as columns.</summary>
internal sealed class RowGroup(ColumnHead[] heads)
{
    private const int MaxRows = 1 << 16;
    private const int MaxCharacters = 1 << 23;

    private long characters;

    public ColumnValues[] Columns { get; } = Array.ConvertAll(heads, head => ColumnValues.Of(head.Type));

    /// <summary>The numbers that a double does not hold, in the order of their rows.</summary>
    public List<(int Row, int Column, string Digits)> ExactNumbers { get; } = [];

    public int RowCount { get; private set; }

    /// <summary>Whether it is large enough for a row group.</summary>
    public bool IsFull => RowCount >= MaxRows || characters >= MaxCharacters;

    public void Add(int column, CsvCell cell)
    {
        Columns[column].Add(cell);
        if (cell.Words is not { } words)
            return;
        characters += words.Length;
        if (heads[column].Type == ColumnType.Exact)
            ExactNumbers.Add((RowCount, column, words));
    }

    public void EndRow() => RowCount++;

    public void Append(RowGroup more)
    {
        foreach (var (own, theirs) in Columns.Zip(more.Columns))
            own.Append(theirs);
        ExactNumbers.AddRange(more.ExactNumbers.Select(number => number with { Row = RowCount + number.Row }));
        RowCount += more.RowCount;
        characters += more.characters;
    }

    public void Clear()
    {
        Array.ForEach(Columns, column => column.Clear());
        ExactNumbers.Clear();
        (RowCount, characters) = (0, 0);
    }
}

/// <summary>Gathers rows into blocks.</summary>
internal sealed class RowBlocks(ColumnHead[] heads) : RowWriter
{
    private int column;

    public List<RowGroup> All { get; } = [new(heads)];

    public override void Add(CsvCell cell) => All[^1].Add(column++, cell);

    public override void EndRow()
    {
        column = 0;
        All[^1].EndRow();
        if (All[^1].IsFull)
            All.Add(new(heads));
    }
}
