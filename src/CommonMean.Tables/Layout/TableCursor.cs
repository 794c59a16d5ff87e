using CommonMean.Tables.Cells;

namespace CommonMean.Tables.Layout;

/// <summary>
/// Goes once through rows whose boundaries are marked, stopping before each table that has a new header.
/// </summary>
internal sealed class TableCursor(IEnumerable<Row> rows) : IDisposable
{
    private readonly IEnumerator<Row> cursor = rows.GetEnumerator();
    private Row? nextStart;

    /// <summary>The rows of the current table that have not been taken yet.</summary>
    public IEnumerable<Row> Rest()
    {
        while (nextStart is null && cursor.MoveNext())
        {
            if (cursor.Current.Boundary == Boundary.NewHeader)
                nextStart = cursor.Current;
            else
                yield return cursor.Current;
        }
    }

    /// <summary>Moves on to the next table, and gives its first row; or null at the end.</summary>
    public Row? NextTable()
    {
        var start = nextStart;
        nextStart = null;
        return start;
    }

    public void Dispose() => cursor.Dispose();
}
