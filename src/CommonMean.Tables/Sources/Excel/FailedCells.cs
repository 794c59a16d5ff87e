using CommonMean.Tables.Cells;

namespace CommonMean.Tables.Sources.Excel;

/// <summary>
/// A cell that holds an error, or a formula without a result. Its row counts from 1 and its column from 0.
/// </summary>
internal readonly record struct FailedCell(int Row, int Column, string Text);

/// <summary>
/// Puts back the cells that ExcelDataReader gives as empty or as 0, so that their rows are not lost or misread.
/// </summary>
internal sealed class FailedCells
{
    private const int MaxCount = 1_000_000;

    private readonly List<FailedCell> cells;
    private readonly CancellationToken cancellation;

    public FailedCells(IEnumerable<FailedCell> found, CancellationToken cancellation)
    {
        this.cancellation = cancellation;
        cells = [.. found.Take(MaxCount + 1)];
        if (cells.Count > MaxCount)
            throw TableRefusedException.TooLarge(
                Invariant($"The sheet has over {MaxCount} errors or formulas without a result. ")
                    + "Recalculate it, and save it as CSV."
            );
        cells.Sort((first, second) => (first.Row, first.Column).CompareTo((second.Row, second.Column)));
    }

    /// <summary>The number of cells from the start of each row to its last failed one.</summary>
    public long Span =>
        cells.Where((cell, i) => i + 1 == cells.Count || cells[i + 1].Row != cell.Row).Sum(last => last.Column + 1L);

    /// <summary>The rows must come in order.</summary>
    public IEnumerable<Row> RestoreIn(IEnumerable<Row> rows)
    {
        var next = 0;
        foreach (var row in rows)
        {
            // The reader may leave out a row that it takes for empty.
            while (next < cells.Count && cells[next].Row < row.Number)
                yield return Restore(new Row(cells[next].Row, []), ref next);
            yield return Restore(row, ref next);
        }

        while (next < cells.Count)
            yield return Restore(new Row(cells[next].Row, []), ref next);
    }

    private Row Restore(Row row, ref int next)
    {
        cancellation.ThrowIfCancellationRequested();
        var first = next;
        while (next < cells.Count && cells[next].Row == row.Number)
            next++;
        if (next == first)
            return row;

        Cell[] restored =
        [
            .. Enumerable
                .Range(0, Math.Max(row.Cells.Length, cells[next - 1].Column + 1))
                .Select(column => row[column]),
        ];
        for (var i = first; i < next; i++)
            restored[cells[i].Column] = new Cell(cells[i].Text);
        return row with { Cells = restored };
    }
}
