using CommonMean.Tables.Cells;
using ExcelDataReader;

namespace CommonMean.Tables.Sources.Sheets;

/// <summary>Marks the cells that a merged cell covers. They are not shown, but may still hold something.</summary>
internal sealed class MergedCells(IEnumerable<CellRange> ranges, Expansion expansion)
{
    private readonly Queue<CellRange> ahead = new(ranges.OrderBy(range => range.FromRow));
    private readonly List<CellRange> open = [];

    /// <summary>The rows must come in order. They count from 0.</summary>
    public void Mark(int row, Cell[] cells)
    {
        while (ahead.TryPeek(out var next) && next.FromRow <= row)
            open.Add(ahead.Dequeue());
        open.RemoveAll(range => range.ToRow < row);
        foreach (var range in open)
        {
            var first = Math.Max(row == range.FromRow ? range.FromColumn + 1 : range.FromColumn, 0);
            var last = Math.Min(range.ToColumn, cells.Length - 1);
            expansion.Add(1 + Math.Max(last - first, 0));
            for (var column = first; column <= last; column++)
                cells[column] = cells[column] with { IsRepeated = true };
        }
    }
}
