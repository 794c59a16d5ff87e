using CommonMean.Tables.Cells;

namespace CommonMean.Tables.Sources;

/// <summary>Turns a table that lies sideways, so that its n-th column becomes row n.</summary>
internal static class Transposition
{
    private const int MaxCells = 2_000_000;
    private const int MaxCharacters = 16 * MaxCells;

    public static readonly Suggestion Suggested = Suggestion.To(
        "Read each column as a measurement",
        Parameter.Transpose,
        true
    );

    public static RowSource Of(RowSource source)
    {
        List<Row> notes = [];
        List<Cell[]> lines = [];
        var width = 0;
        var characters = 0L;
        foreach (var row in source.Rows().Where(row => !row.IsBlank))
        {
            var isNote = row.IsComment || (row.FilledCount == 1 && !row[0].IsEmpty && !row[0].IsMeantAsNumber);
            if (isNote)
                notes.Add(Row.Note(0, row.Text));
            else
                lines.Add(source.Format.IsAligned ? WithHeaderJoined(row.Cells) : row.Cells);
            width = Math.Max(width, isNote ? 0 : lines[^1].Length);
            characters += row.Cells.Sum(cell => cell.Text.Length);
            CheckSize(notes.Count + lines.Count, width, characters);
        }

        if (source.Format.IsAligned)
            RequireEven(lines, width);
        var columns = Enumerable
            .Range(0, width)
            .Select(i => new Row(i + 1, [.. lines.Select(line => i < line.Length ? line[i] : Cell.Empty)]));
        return new RowSource(source.Format with { IsTransposed = true }, () => notes.Concat(columns));
    }

    private static Cell[] WithHeaderJoined(Cell[] cells)
    {
        var words = cells.TakeWhile(cell => !cell.IsMeantAsNumber).Count();
        if (words < 2 || words == cells.Length)
            return cells;
        return [new Cell(string.Join(' ', cells[..words].Select(cell => cell.Text))), .. cells[words..]];
    }

    // Between spaces a missing cell leaves no trace, and would shift all after it.
    private static void RequireEven(List<Cell[]> lines, int width)
    {
        if (lines.Exists(line => line.Length != width))
            throw TableRefusedException.Unreadable(
                "The rows have different numbers of cells, so the table cannot be turned. Separate them with commas."
            );
    }

    private static void CheckSize(int rows, int width, long characters)
    {
        if (rows > RowLimits.MaxColumns || (long)rows * width > MaxCells || characters > MaxCharacters)
            throw TableRefusedException.TooLarge(
                Invariant($"A sideways table may have {RowLimits.MaxColumns} rows, {MaxCells} cells and ")
                    + Invariant($"{MaxCharacters} characters. Give each measurement a row.")
            );
    }
}
