using CommonMean.Tables.Cells;

namespace CommonMean.Tables.Sources;

/// <summary>
/// Counts what a file stands for, in the formats where a few bytes can repeat a text or span many cells. The work of
/// reading is thus bounded by the file's length, which is all that a server knows beforehand.
/// </summary>
/// <remarks>The size is that of the same table as CSV: its characters, and one more for each cell.</remarks>
internal sealed class Expansion(long storedLength, long ceiling)
{
    private const int FreeSize = 1 << 21;
    private const int SizePerStoredByte = 16;

    // Reading a measurement costs about as much as this many characters, however short it is.
    private const int LeastSizeOfFilledRow = 16;

    private readonly long limit = Math.Min(ceiling, FreeSize + SizePerStoredByte * storedLength);
    private long size;

    /// <summary>The message past the limit, if what is counted is not cells.</summary>
    public string? Complaint { get; init; }

    public void Add(long more)
    {
        size += more;
        if (size > limit)
            throw TableRefusedException.TooLarge(
                Complaint
                    ?? Invariant(
                        $"The file spans or repeats too many cells: as CSV it would have over {limit} characters, "
                    )
                        + "which is the limit for a file of its size. "
                        + "Delete stray cells far from the table, or save it as CSV."
            );
    }

    /// <summary>Counts a row that stands in the table so many times, and gives it back.</summary>
    public Row Add(Row row, int times = 1)
    {
        var characters = 0L;
        foreach (var cell in row.Cells)
            characters += cell.Text.Length;
        if (characters > RowLimits.MaxCharacters)
            throw RowLimits.TooLong(row.Number);
        var least = characters == 0 ? 1 : LeastSizeOfFilledRow;
        Add(times * Math.Max(characters + row.Cells.Length, least));
        return row;
    }
}
