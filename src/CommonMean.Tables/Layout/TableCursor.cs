using CommonMean.Tables.Blocks;
using CommonMean.Tables.Cells;

namespace CommonMean.Tables.Layout;

/// <summary>
/// Goes once through rows whose boundaries are marked, stopping before each table that has a new header.
/// </summary>
internal sealed class TableCursor(IEnumerable<RowBlock> blocks) : IDisposable
{
    private readonly IEnumerator<RowBlock> cursor = blocks.GetEnumerator();
    private RowBlock block = RowBlock.Of([]);
    private int position;

    private bool IsInTable => HasRow() && !StartsTable(position);

    /// <summary>The rows of the current table that have not been taken yet.</summary>
    public IEnumerable<RowBlock> Rest()
    {
        while (IsInTable)
        {
            var start = position;
            position = EndInBlock();
            yield return block.Slice(start, position);
        }
    }

    /// <summary>The same, for a caller who takes only the first few.</summary>
    public IEnumerable<Row> RestByRow()
    {
        while (IsInTable)
            yield return block.RowAt(position++);
    }

    /// <summary>Moves on to the next table, and gives its first row; or null at the end.</summary>
    public Row? NextTable() => HasRow() ? block.RowAt(position++) : null;

    public void Dispose() => cursor.Dispose();

    private bool StartsTable(int row) => block.WholeAt(row) is { Boundary: Boundary.NewHeader };

    private int EndInBlock()
    {
        var end = block.HasWholeRows ? position : block.Count;
        while (end < block.Count && !StartsTable(end))
            end++;
        return end;
    }

    private bool HasRow()
    {
        while (position == block.Count && cursor.MoveNext())
            (block, position) = (cursor.Current, 0);
        return position < block.Count;
    }
}
