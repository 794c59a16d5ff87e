using CommonMean.Tables.Cells;
using CommonMean.Tables.Headers;
using CommonMean.Tables.Sources;

namespace CommonMean.Tables.Layout;

/// <summary>
/// Refuses a table whose headers run down its first column, since its rows would pass for measurements.
/// </summary>
internal static class SidewaysTable
{
    public static void Refuse(Preview preview)
    {
        if (preview.Header is { } header && Heading.MeasurementRoles(header) == 2)
            return;
        var rows = preview.Rows.Where(row => !row.IsComment && row.LooksLikeMeasurement);
        var starts = rows.Select(row => (row.Number, Heading: HeadingOf(row))).ToList();
        var uncertainty = starts.FindIndex(start => start.Heading.Role == Role.Uncertainty);
        if (uncertainty < 0)
            return;

        // Laboratories may be called X and S, and a summary may follow the measurements, but neither makes up most of a
        // table.
        var value = starts.FindIndex(start => start.Heading.Role == Role.Value);
        var named = starts.Count(start => start.Heading.Role != Role.None);
        var areMostNamed = value >= 0 && starts[0].Heading.Role != Role.None && 2 * named >= starts.Count;
        var name = starts[uncertainty].Heading;
        var isSpeltOut = name.Text.Length > 3 || name.Factor is not null || name.Text is "±" or "σ" or "u" or "err";
        var followsValues = uncertainty == 1 && isSpeltOut;
        if (!areMostNamed && !followsValues)
            return;

        var valueRow = starts[areMostNamed ? value : 0].Number;
        var message =
            Invariant($"Row {valueRow}, first column: the table seems to lie sideways, with the values in this row ")
            + Invariant($"and the uncertainties in row {starts[uncertainty].Number}. ")
            + "Set the parameter transpose to true if each measurement has a column, or else to false.";
        var keep = Suggestion.To("Read each row as a measurement", Parameter.Transpose, false);
        throw new TableRefusedException(
            TableFault.InRow(valueRow, message) with
            {
                Suggestions = [Transposition.Suggested, keep],
            }
        );
    }

    private static Heading HeadingOf(Row row) =>
        new(string.Join(' ', row.Cells.TakeWhile(cell => cell.Guess() is null).Select(cell => cell.Text)).Trim());
}
