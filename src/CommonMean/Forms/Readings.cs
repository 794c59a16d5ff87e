using CommonMean.Numerics;
using static System.FormattableString;

namespace CommonMean.Forms;

/// <summary>The Type A evaluation of repeated readings (GUM, section 4.2).</summary>
internal static class Readings
{
    public const string Name = "readings";

    public static Outcome<Measurement> Measure(ExactNumber[] readings, UncertaintyComponent[] components)
    {
        if (Refusal(readings) is { } fault)
            return new(fault);

        // Differences from one reading keep the digits that a double of each reading would lose.
        var first = readings[0];
        var differences = Array.ConvertAll(readings, reading => reading.Minus(first));
        var scale = differences.Max(Math.Abs) is > 0 and var largest ? largest : 1;
        var (shift, variance) = Spans.Moments(Array.ConvertAll(differences, difference => difference / scale));
        var standardError = Math.Sqrt(variance / readings.Length) * scale;
        var scatter = new UncertaintyComponent(Name, Math.Min(standardError, Limits.MaxMagnitude))
        {
            DegreesOfFreedom = readings.Length - 1,
        };
        return ComponentForm.Measure(Mean(first, shift * scale, scale), components, scatter);
    }

    private static ExactNumber Mean(ExactNumber first, double shift, double range)
    {
        var plain = Math.Clamp(first.ToDouble() + shift, -Limits.MaxMagnitude, Limits.MaxMagnitude);
        if (shift == 0)
            return first;
        if (!first.IsWritten || !DoublePrecision.IsCoarse(plain, range))
            return plain;
        return ExactNumber.Of(first.ToDecimal().Plus(BigDecimal.Of(shift)));
    }

    private static Fault? Refusal(ExactNumber[] readings)
    {
        var place = new Place(Name);
        if (readings.Length < 2)
        {
            var finding = Invariant($"Needs at least two readings to show their scatter, but has {readings.Length}.");
            return Fault.At(place, $"{finding} Give more, or give a value with its uncertainty.");
        }

        if (readings.Length > Limits.MaxReadings)
            return Fault.At(place, Invariant($"Has more than {Limits.MaxReadings} readings. Give their mean instead."));
        var huge = Array.FindIndex(readings, reading => !(Math.Abs(reading.ToDouble()) <= Limits.MaxMagnitude));
        return huge < 0
            ? null
            : Fault.At(place with { Index = huge }, "Must be at most 1e300 in magnitude. Use another unit.");
    }
}
