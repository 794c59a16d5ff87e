using CommonMean.Tables.Cells;

namespace CommonMean.Tables.Sources.Html;

/// <summary>Puts the cells of one table into its columns. A cell that spans rows is repeated in each.</summary>
internal sealed class HtmlGrid
{
    private readonly List<Cell> cells = [];
    private readonly List<Cell> removed = [];
    private readonly SortedDictionary<int, (Cell Cell, long LastRow)> spanning = [];
    private long row;

    /// <summary>With 0 rows, the cell reaches to the end of its section. The row's number is for messages.</summary>
    public void Add(Cell cell, int columns, int rows, int number)
    {
        AddSpanning();
        if (!cell.IsEmpty && cells.Count >= RowLimits.MaxColumns)
            throw RowLimits.TooWide(number);
        for (var i = 0; i < columns && cells.Count < RowLimits.MaxColumns; i++)
        {
            cells.Add(i == 0 ? cell : Cell.Empty);
            if (rows != 1)
                spanning[cells.Count - 1] = (Repeated(cells[^1]), rows == 0 ? long.MaxValue : row + rows - 1);
        }
    }

    /// <summary>Takes a cell that is not shown and has no room, so that the cells after it move up.</summary>
    public void AddRemoved(Cell cell) => removed.Add(cell);

    /// <summary>Null if the row has no cell of its own. One whose cells are all removed is a hidden row.</summary>
    public Row? EndRow(int number)
    {
        var isRemoved = cells.Count == 0;
        if (isRemoved)
            removed.ForEach(cell => Add(cell, 1, 1, number));
        var ended = cells.Count == 0 ? null : new Row(number, WithLastSpanning()) { IsHidden = isRemoved };
        cells.Clear();
        removed.Clear();
        row++;
        return ended;
    }

    public void EndSection() => spanning.Clear();

    // A number that spans rows is one measurement. A whole number may also be a name, such as a year.
    private static Cell Repeated(Cell cell) =>
        cell.Guess() is { HasUncertainty: true } or { LastPlace: not 0 } ? Cell.Empty : cell with { IsRepeated = true };

    private Cell[] WithLastSpanning()
    {
        var width = spanning.LastOrDefault(one => one.Value.LastRow >= row, new(-1, default)).Key + 1;
        for (AddSpanning(); cells.Count < width; AddSpanning())
            cells.Add(Cell.Empty);
        return [.. cells];
    }

    private void AddSpanning()
    {
        while (spanning.TryGetValue(cells.Count, out var above) && above.LastRow >= row)
            cells.Add(above.Cell);
    }
}
