using CommonMean.Tables.Cells;
using CommonMean.Tables.Headers;

namespace CommonMean.Tables.Sources.Sheets;

/// <summary>What a sheet shows up to its first measurement.</summary>
internal sealed class SheetStart
{
    // So much is enough to know a header again, and keeps the memory bounded.
    private const int MaxRows = 30;
    private const int MaxCells = 32;

    // A header may have its units in a row of their own.
    private const int HeaderRows = 2;

    private readonly List<Row> rows = [];

    public SheetStart(Sheet sheet)
    {
        Sheet = sheet;
        foreach (var row in sheet.Rows)
        {
            if (row.LooksLikeMeasurement)
            {
                MostNumbers = 2;
                return;
            }

            if (Array.Exists(row.Cells, cell => cell.Native))
                MostNumbers = 1;
            if (rows.Count < MaxRows && !row.IsBlank)
                rows.Add(
                    new Row(
                        row.Number,
                        [.. row.Cells.Where(cell => !cell.IsEmpty).Take(MaxCells).Select(cell => new Cell(cell.Short))]
                    )
                );
        }
    }

    public Sheet Sheet { get; }

    /// <summary>The most numbers in one row, counted up to 2.</summary>
    public int MostNumbers { get; }

    /// <summary>The texts just above its first number.</summary>
    public IEnumerable<string> HeaderTexts =>
        rows.TakeWhile(row => !HasNumber(row))
            .TakeLast(HeaderRows)
            .SelectMany(row => row.Cells)
            .Select(cell => cell.Text);

    /// <summary>Whether it has rows under a header like that of other sheets; or if those have none, any numbers.</summary>
    public bool IsLike(IReadOnlySet<string> headerTexts)
    {
        var needed = Math.Min(headerTexts.Count, 2);
        return needed == 0 ? rows.Exists(HasNumber) : rows.SkipLast(1).Any(IsHeader);

        bool IsHeader(Row row) =>
            row.Cells.Count(cell => headerTexts.Contains(cell.Text)) >= needed || Heading.MeasurementRoles(row) == 2;
    }

    private static bool HasNumber(Row row) => Array.Exists(row.Cells, cell => cell.IsMeantAsNumber);
}
