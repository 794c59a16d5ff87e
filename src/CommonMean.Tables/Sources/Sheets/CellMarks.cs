using CommonMean.Tables.Cells;

namespace CommonMean.Tables.Sources.Sheets;

/// <summary>What ExcelDataReader does not say about a cell. Its row counts from 1 and its column from 0.</summary>
/// <param name="Row">Its row.</param>
/// <param name="Column">Its column.</param>
/// <param name="Text">What it holds in place of what the reader gives; or null.</param>
/// <param name="IsStruck">Whether it is struck through.</param>
internal readonly record struct CellMark(int Row, int Column, string? Text, bool IsStruck)
{
    /// <summary>Says that a conditional format may strike any cell of the sheet through, or add text to it.</summary>
    public static readonly CellMark Condition = new(0, -1, null, IsStruck: true);
}

/// <summary>Puts marks back on their cells, so that their rows are not lost or misread.</summary>
internal sealed class CellMarks
{
    private const int MaxCount = 1_000_000;

    private readonly List<CellMark> marks;
    private readonly bool hasCondition;

    public CellMarks(IEnumerable<CellMark> found)
    {
        marks = [.. found.Take(MaxCount + 1)];
        CheckCount(marks.Count);
        hasCondition = marks.Contains(CellMark.Condition);
        marks.RemoveAll(mark => mark.Column < 0);
        marks.Sort((first, second) => (first.Row, first.Column).CompareTo((second.Row, second.Column)));
        if (marks.Find(mark => mark is { Column: >= RowLimits.MaxColumns, Text: not null }) is { Text: not null } far)
            throw RowLimits.TooWide(far.Row);

        // If one of these holds anything, its row is refused for that.
        marks.RemoveAll(mark => mark.Column >= RowLimits.MaxColumns);
    }

    public static void CheckCount(int count)
    {
        if (count > MaxCount)
            throw TableRefusedException.TooLarge(
                Invariant(
                    $"The workbook has over {MaxCount} styles, or cells that are struck through, raised or without "
                ) + "a result. Recalculate it, and save the sheet as CSV."
            );
    }

    /// <summary>The rows must come in order.</summary>
    public IEnumerable<Row> ApplyTo(IEnumerable<Row> rows)
    {
        var next = 0;
        foreach (var row in rows)
        {
            // The reader may leave out a row that it takes for empty.
            while (next < marks.Count && marks[next].Row < row.Number)
                yield return Apply(new Row(marks[next].Row, []), ref next);
            yield return Apply(hasCondition ? row with { MayBeStruck = true } : row, ref next);
        }

        while (next < marks.Count)
            yield return Apply(new Row(marks[next].Row, []), ref next);
    }

    private Row Apply(Row row, ref int next)
    {
        var first = next;
        while (next < marks.Count && marks[next].Row == row.Number)
            next++;
        if (next == first)
            return row;

        var width = Math.Max(row.Cells.Length, marks[next - 1].Column + 1);
        Cell[] cells = [.. Enumerable.Range(0, width).Select(column => row[column])];
        foreach (var mark in marks[first..next])
        {
            var cell = mark.Text is null ? cells[mark.Column] : new Cell(mark.Text);
            cells[mark.Column] = cell with { IsStruck = mark.IsStruck };
        }

        return row with
        {
            Cells = cells,
        };
    }
}
