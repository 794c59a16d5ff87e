using CommonMean.Application.Sets;
using CommonMean.Tables;

namespace CommonMean.Application.Files;

/// <summary>Makes a set's measurements straight from its rows, where each is a value with its uncertainty.</summary>
/// <remarks>
/// A request for each row would cost more than the analysis (the benchmark fast-paths). It is still made for other
/// forms, and to word a fault.
/// RowMeasurementsTests fails if a row has a member that the two ways treat differently, or that it does not know.
/// </remarks>
internal static class RowMeasurements
{
    /// <summary>Null if a row has another form or a place in a model, or may break a rule.</summary>
    public static Measurement[]? Of(TableRow[] rows, InputLimits limits)
    {
        var measurements = new Measurement[rows.Length];
        for (var i = 0; i < rows.Length; i++)
        {
            ref readonly var row = ref rows[i];
            if (row.Form is not null || row.Roles is not null || !HasNumbersInRange(row) || !HasShortTexts(row, limits))
                return null;
            measurements[i] = new Measurement(row.Exact, row.Plus, row.Minus)
            {
                Label = row.Label,
                Id = row.Id,
                Included = row.Included,
                DegreesOfFreedom = row.DegreesOfFreedom ?? double.PositiveInfinity,
            };
        }

        return measurements;
    }

    public static bool AreInRange(double value, double plus, double minus) =>
        Math.Abs(value) <= Limits.MaxMagnitude && IsUncertainty(plus) && IsUncertainty(minus);

    private static bool HasNumbersInRange(in TableRow row) =>
        AreInRange(row.Value, row.Plus, row.Minus) && row.DegreesOfFreedom is null or >= Limits.MinDegreesOfFreedom;

    private static bool IsUncertainty(double size) => size is >= Limits.MinUncertainty and <= Limits.MaxMagnitude;

    private static bool HasShortTexts(in TableRow row, InputLimits limits) =>
        IsShort(row.Label, limits.TextLength)
        && IsShort(row.Id, limits.TextLength)
        && IsShort(row.Origin?.File, MeasurementRules.MaxFileName);

    private static bool IsShort(string? text, int maxLength) => text is null || text.Length <= maxLength;
}
