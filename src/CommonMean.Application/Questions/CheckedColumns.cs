using CommonMean.Application.Files;
using CommonMean.Application.Problems;
using CommonMean.Application.Sets;
using CommonMean.Tables;

namespace CommonMean.Application.Questions;

/// <summary>The rows of a series, which passed every rule. A measurement is made each time that it is asked for.</summary>
internal sealed record CheckedColumns(SetRequest Request, SetColumns Columns, Places Places)
    : CheckedInput(Request, Columns.SelectLazily((row, _) => MeasurementOf(row)), Places)
{
    /// <summary>Null if there are faults.</summary>
    public static CheckedColumns? Of(
        SetRequest request,
        SetColumns columns,
        Places places,
        InputLimits limits,
        Faults faults,
        CancellationToken cancellation
    )
    {
        var rules = new MeasurementRules(limits, request.MayLackUncertainties(), faults);
        var checksAll = !columns.IsPlain || columns.HasFurtherRoles || !HasShortTexts(columns, limits);
        for (var index = 0; index < columns.Count && !faults.IsFull; index++)
        {
            if (!checksAll && HasNumbersInRange(columns, index))
                continue;
            cancellation.ThrowIfCancellationRequested();
            var measurement = TableRequests.MeasurementOf(columns[index]);
            rules.CheckAt(index, measurement);
            if (!faults.Any)
                SetIntake.Measure(measurement, index, faults);
        }

        return faults.Any ? null : new(request, columns, places);
    }

    private static Measurement MeasurementOf(TableRow row) => TableRequests.MeasurementOf(row).ToMeasurement(out _)!;

    private static bool HasNumbersInRange(SetColumns columns, int index) =>
        RowMeasurements.AreInRange(columns.Values[index], columns.Plus[index], (columns.Minus ?? columns.Plus)[index]);

    private static bool HasShortTexts(SetColumns columns, InputLimits limits) =>
        columns.Labels.All(label => label.Length <= limits.TextLength)
        && Enumerable
            .Range(0, columns.Quantities.Count)
            .All(one => columns.Quantities[one].Length <= limits.TextLength);
}
