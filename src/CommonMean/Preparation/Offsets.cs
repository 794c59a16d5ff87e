using CommonMean.Numerics;

namespace CommonMean.Preparation;

/// <summary>Takes an exact offset out of values that have more digits than a double can work with.</summary>
internal static class Offsets
{
    /// <summary>One of the values, or null if doubles serve as they are.</summary>
    public static BigDecimal? Choose(Measurement[] stated, SetOptions options) =>
        NeedsOffset(stated, options.Unweighted) ? Origin(stated, options) : null;

    private static BigDecimal? Origin(Measurement[] stated, SetOptions options)
    {
        var included = Array.FindAll(stated, measurement => measurement.Included);
        Measurement[] ascending = [.. included.OrderBy(measurement => measurement.Value)];
        var middle = ascending[(ascending.Length - 1) / 2];
        var mostPrecise = ascending.MinBy(measurement => measurement.Uncertainty)!;

        // A precise blunder far from the rest would take the digits of the rest with it.
        Measurement[] candidates = [mostPrecise, middle];
        var origin = options.Unweighted ? middle : Array.Find(candidates, one => HarmsNone(one, included));
        var staysInRange = origin is not null && Array.TrueForAll(stated, one => IsInRange(one.Value - origin.Value));
        return staysInRange ? origin!.ExactValue.ToDecimal() : null;
    }

    public static Measurement Subtract(Measurement measurement, BigDecimal origin) =>
        measurement with
        {
            ExactValue = measurement.ExactValue.ToDecimal().Minus(origin).ToDouble(),
        };

    private static bool NeedsOffset(Measurement[] stated, bool unweighted)
    {
        var lowest = double.PositiveInfinity;
        var highest = double.NegativeInfinity;
        var count = 0;
        var isWritten = false;
        var hidesUncertainty = false;
        foreach (var measurement in stated)
        {
            if (!measurement.Included)
                continue;
            count++;
            lowest = double.MinNative(lowest, measurement.Value);
            highest = double.MaxNative(highest, measurement.Value);
            isWritten |= measurement.ExactValue.IsWritten;
            hidesUncertainty |= !unweighted && DoublePrecision.IsCoarse(measurement.Value, measurement.Uncertainty);
        }

        if (!isWritten || hidesUncertainty)
            return isWritten;

        // Some methods take their uncertainty from the scatter alone, which for a median is that of the middle values.
        return count > 1
            && (DoublePrecision.IsCoarse(highest, highest - lowest) || (unweighted && HasFineMiddle(stated)));
    }

    private static bool HasFineMiddle(Measurement[] stated)
    {
        double[] values = [.. stated.Where(one => one.Included).Select(one => one.Value)];
        var median = Selection.Median(values);
        var deviation = Selection.Median(Array.ConvertAll(values, value => Math.Abs(value - median)));
        return DoublePrecision.IsCoarse(median, deviation);
    }

    private static bool HarmsNone(Measurement origin, Measurement[] included) =>
        Array.TrueForAll(included, measurement =>
        {
            var moved = Math.Abs(measurement.Value - origin.Value);
            return moved <= Math.Abs(measurement.Value) || !DoublePrecision.IsCoarse(moved, measurement.Uncertainty);
        });

    private static bool IsInRange(double value) => Math.Abs(value) <= Limits.MaxMagnitude;
}
