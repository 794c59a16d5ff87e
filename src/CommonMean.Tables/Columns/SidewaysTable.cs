using CommonMean.Tables.Cells;

namespace CommonMean.Tables.Columns;

/// <summary>
/// Refuses a table whose headers run down its first column, since its rows would pass for measurements.
/// </summary>
internal static class SidewaysTable
{
    public static void Refuse(List<Row> rows, Row? header)
    {
        if (header is not null && Heading.MeasurementRoles(header) == 2)
            return;

        var numeric = rows.Where(row => !row.IsComment && row.LooksLikeMeasurement);
        if (numeric.FirstOrDefault() is not { } first || RoleOf(first) == Role.None)
            return;

        var starts = numeric.Select(row => (row.Number, Role: RoleOf(row))).ToList();
        var value = starts.Find(start => start.Role == Role.Value);
        var uncertainty = starts.Find(start =>
            start.Role is Role.Uncertainty or Role.UncertaintyPlus or Role.UncertaintyMinus
        );

        // Laboratories may be called X and S, and a summary may follow the measurements, but neither makes up most of a
        // table.
        if (
            value.Number > 0
            && uncertainty.Number > 0
            && 2 * starts.Count(start => start.Role != Role.None) >= starts.Count
        )
        {
            throw new TableRefusedException(
                TableFault.InRow(
                    value.Number,
                    Invariant($"Row {value.Number}, first column: ")
                        + "the table seems to lie sideways, with the values in this row and the "
                        + Invariant($"uncertainties in row {uncertainty.Number}. ")
                        + "Transpose it, so that each measurement has a row. "
                        + "If each has one already, set the parameters value and uncertainty."
                )
            );
        }
    }

    private static Role RoleOf(Row row) =>
        new Heading(
            string.Join(' ', row.Cells.TakeWhile(cell => cell.Guess() is null).Select(cell => cell.Text)).Trim()
        ).Role;
}
