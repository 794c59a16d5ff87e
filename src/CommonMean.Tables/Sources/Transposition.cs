using CommonMean.Tables.Cells;
using CommonMean.Tables.Headers;

namespace CommonMean.Tables.Sources;

/// <summary>
/// Turns a table that lies sideways, so that its n-th column becomes row n. Lines round it become notes.
/// </summary>
internal static class Transposition
{
    private const int MaxCells = 2_000_000;
    private const int MaxCharacters = 16 * MaxCells;

    // A line such as "date,2024" has a name and one value.
    private const int SettingCells = 2;

    public static readonly Suggestion Suggested = Suggestion.To(
        "Read each column as a measurement",
        Parameter.Transpose,
        true
    );

    public static RowSource Of(RowSource source)
    {
        var aligned = source.Format.IsAligned;
        List<Row> all = [];
        var (width, characters) = (0, 0L);
        foreach (var row in source.Rows().Where(row => !row.IsBlank))
        {
            var isNote = row.IsComment || (row.FilledCount == 1 && !row[0].IsEmpty && !row[0].IsMeantAsNumber);
            all.Add(
                isNote ? Row.Note(0, row.Text)
                : aligned ? WithHeaderJoined(row)
                : row
            );
            width = Math.Max(width, all[^1].Cells.Length);
            characters += row.Cells.Sum(cell => cell.Text.Length);
            CheckSize(all.Count, width, characters);
        }

        var lines = TableAmong(all.FindAll(row => !row.IsComment), aligned);
        var inTable = lines.ToHashSet(ReferenceEqualityComparer.Instance);
        List<Row> notes = [.. all.Where(row => !inTable.Contains(row)).Select(row => Row.Note(0, row.Text))];
        width = lines.Select(line => line.Cells.Length).DefaultIfEmpty().Max();
        if (aligned)
            RequireEven(lines, width);
        var columns = Enumerable.Range(0, width).Select(i => Turn(lines, i));
        return new RowSource(source.Format with { IsTransposed = true, HeaderRow = null }, () => notes.Concat(columns));
    }

    private static Row Turn(List<Row> lines, int column) =>
        new(column + 1, [.. lines.Select(line => line[column])])
        {
            MayBeStruck = lines.Exists(line => line.MayBeStruck),
        };

    // The rows of numbers, all between them, and the others that fit.
    private static List<Row> TableAmong(List<Row> lines, bool aligned)
    {
        var ofNumbers = lines.FindAll(IsRowOfNumbers);
        if (ofNumbers.Count == 0)
            return lines;
        var width = ofNumbers.CountBy(line => line.Cells.Length).MaxBy(one => one.Value).Key;

        // A setting, such as "PAIR A B 0.5 0.1", has several words before numbers that are too few or too many.
        if (aligned)
            ofNumbers.RemoveAll(line => line.Cells.Length != width && line[0].Text.Contains(' '));
        var (first, last) = (lines.IndexOf(ofNumbers[0]), lines.LastIndexOf(ofNumbers[^1]));
        return [.. lines.Where((line, i) => (i >= first && i <= last) || Belongs(line, isAbove: i < first))];

        // Between separators a short line does harm only above the table, where it would give the labels.
        bool Belongs(Row line, bool isAbove) =>
            aligned
                ? line.Cells.Length == width || MayLackCells(line)
                : !isAbove || !IsSetting(line) || lines[first].FilledCount <= SettingCells + 1;
    }

    private static bool IsSetting(Row line) =>
        line.FilledCount == SettingCells
        && !line[0].IsEmpty
        && !line[1].IsEmpty
        && new Heading(line[0].Text).Role is Role.None or Role.Bookkeeping;

    private static bool IsRowOfNumbers(Row line) =>
        line.Cells.Count(cell => cell.IsMeantAsNumber) is >= 2 and var numbers && 2 * numbers >= line.FilledCount;

    private static bool MayLackCells(Row line) =>
        new Heading(line[0].Text).Role switch
        {
            Role.Include or Role.Exclude => true,
            Role.Value or Role.Uncertainty => line.Cells.Any(cell => cell.IsMeantAsNumber),
            _ => false,
        };

    private static Row WithHeaderJoined(Row row)
    {
        var words = row.Cells.TakeWhile(cell => !cell.IsMeantAsNumber).Count();
        if (words < 2 || words == row.Cells.Length)
            return row;
        return row with
        {
            Cells = [new Cell(string.Join(' ', row.Cells[..words].Select(cell => cell.Text))), .. row.Cells[words..]],
        };
    }

    // Between spaces a missing cell leaves no trace, and would shift all after it.
    private static void RequireEven(List<Row> lines, int width)
    {
        if (lines.Find(line => line.Cells.Length != width) is { } uneven)
            throw TableRefusedException.Unreadable(
                Invariant($"The rows have different numbers of cells ({uneven.Cells.Length} in row {uneven.Number}, ")
                    + Invariant($"and up to {width}), ")
                    + "so the table cannot be turned. Separate the cells with commas."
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
