using CommonMean.Tables.Cells;

namespace CommonMean.Tables.Sources;

/// <summary>The limits on a single row, which are the same in every format.</summary>
internal static class RowLimits
{
    public const int MaxColumns = Row.MaxColumns;
    public const int MaxCharacters = 1 << 18;

    public static TableRefusedException TooWide(int row, params IEnumerable<Suggestion> suggestions) =>
        new(
            TableFault.InRow(
                row,
                Invariant($"Row {row} has a cell past column {MaxColumns}, which is the limit. ")
                    + "Delete the columns that are not needed. If the table lies sideways, give each measurement a "
                    + "row, or send it as CSV with transpose=true."
            ) with
            {
                Suggestions = [.. suggestions],
            }
        );

    public static TableRefusedException TooLong(int row) =>
        new(
            TableFault.InRow(
                row,
                Invariant($"Row {row} is longer than {MaxCharacters} characters, which is the limit. ")
                    + "Shorten its text, or remove the row."
            )
        );

    /// <summary>A row that is too wide, without the empty cells past the last column. Null if one is not empty.</summary>
    public static Row? Fit(Row row)
    {
        if (row.IsComment)
            return Row.Note(row.Number, row.Text);
        var fits = Array.FindLastIndex(row.Cells, cell => !cell.IsEmpty) < MaxColumns;
        return fits ? row with { Cells = row.Cells[..MaxColumns] } : null;
    }
}
