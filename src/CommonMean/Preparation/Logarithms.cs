using CommonMean.Forms;
using CommonMean.Numerics;
using MathNet.Numerics;
using static System.FormattableString;

namespace CommonMean.Preparation;

/// <summary>Replaces x ± s by ln x ± s/x, and an interval's limits by their logarithms.</summary>
internal static class Logarithms
{
    // Past this, value·u could overflow on the way back.
    private const double MaxRelativeUncertainty = 1e3;
    private const string Remedy = "Remove the measurement, or leave transform out.";

    public static IEnumerable<Fault> Faults(Measurement[] stated, SetOptions options) =>
        stated.Select((measurement, index) => FaultOf(measurement, index, options)).OfType<Fault>();

    /// <summary>With an origin x₀ the value is ln(x/x₀), which keeps the digits of x − x₀.</summary>
    public static Measurement Of(Measurement measurement, BigDecimal? origin, SetOptions options)
    {
        var (plus, minus) = options.Unweighted ? (0, 0) : Sides(measurement);
        var logarithm = origin is null ? Math.Log(measurement.Value) : LogRatio(measurement, origin);
        return measurement with { ExactValue = logarithm, UncertaintyPlus = plus, UncertaintyMinus = minus };
    }

    private static double LogRatio(Measurement measurement, BigDecimal origin)
    {
        var excess = Offsets.Subtract(measurement, origin).Value / origin.ToDouble();
        var isNear = Math.Abs(excess) < 0.5;
        return isNear ? SpecialFunctions.Log1p(excess) : Math.Log(measurement.Value) - Math.Log(origin.ToDouble());
    }

    private static (double Plus, double Minus) Sides(Measurement measurement) =>
        measurement.Form is IntervalForm interval
            ? interval.LogarithmicSides(measurement.Value)
            : (measurement.UncertaintyPlus / measurement.Value, measurement.UncertaintyMinus / measurement.Value);

    private static Fault? FaultOf(Measurement measurement, int index, SetOptions options)
    {
        if (measurement.Value <= 0)
        {
            var isMean = measurement.Form is ComponentForm { Components: [{ Name: Readings.Name }, ..] };
            return NotPositive(Place.OfMeasurement(index, isMean ? Readings.Name : "value"), measurement.Value);
        }

        if (options.Unweighted)
            return null;
        if (measurement.Form is IntervalForm { Lower: <= 0 } interval)
            return NotPositive(Place.OfMeasurement(index, "interval.lower"), interval.Lower);

        var (plus, minus) = Sides(measurement);
        if (Math.Min(plus, minus) >= Limits.MinUncertainty && Math.Max(plus, minus) <= MaxRelativeUncertainty)
            return null;
        return Fault.At(
            Place.OfMeasurement(index, measurement.Form?.Member ?? "uncertainty"),
            Invariant($"For a logarithm it must be from 1e-300 to {MaxRelativeUncertainty} times the value. {Remedy}")
        );
    }

    private static Fault NotPositive(Place place, double number) =>
        Fault.At(place, Invariant($"A logarithm needs a number greater than 0, but this is {number}. {Remedy}"));
}
