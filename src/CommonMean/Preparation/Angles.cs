using CommonMean.Reporting;

namespace CommonMean.Preparation;

/// <summary>Values moved by whole periods to within half a period of their weighted circular mean.</summary>
internal readonly record struct Angles(
    Measurement[] Unwrapped,
    Period? Period = null,
    Warning? Warning = null,
    Fault? Fault = null
)
{
    // Past this, a double no longer says where in its period a value lies.
    private const double MaxTurns = 1e12;

    // A shorter mean of the unit vectors points nowhere, but for rounding.
    private const double LeastResultant = 1e-9;
    private const double FarShare = 0.25 + 1e-12;

    private static readonly Place Option = Place.OfOption("period");

    public static Fault NeedsOneQuantity { get; } =
        Fault.At(
            Option,
            "It does not apply to an adjustment. Leave it out, and move the angles by whole periods yourself."
        );

    public static Angles Of(Measurement[] stated, SetOptions options) =>
        options.Period is { } length ? Unwrap(stated, length, options) : new(stated);

    private static Angles Unwrap(Measurement[] stated, double length, SetOptions options)
    {
        if (FaultOf(stated, length, options) is { } fault)
            return new(stated, Fault: fault);
        var included = Array.FindAll(stated, measurement => measurement.Included);
        if (CircularMean(included, length, options.Unweighted) is not { } mean)
        {
            const string Cancelled =
                "The values point in opposite directions that cancel, so they have no mean. Check the period and "
                + "the unit, or exclude some.";
            return new(stated, Fault: Fault.At(Option, Cancelled));
        }

        var period = new Period(length, IsCentred: Array.Exists(included, measurement => measurement.Value < 0));
        var centre = mean < 0 && !period.IsCentred ? mean + length : mean;
        var moved = Array.ConvertAll(stated, one => one with { ExactValue = period.Moved(one.ExactValue, centre) });
        int[] far = [.. Enumerable.Range(0, moved.Length).Where(IsFar)];
        return new(moved, period, far.Length > 0 ? WidelySpread(far) : null);

        bool IsFar(int i) => moved[i].Included && Math.Abs(moved[i].Value - centre) > FarShare * length;
    }

    private static Fault? FaultOf(Measurement[] stated, double length, SetOptions options)
    {
        if (options.Transform == Transform.Log)
            return Fault.At(Option, "Angles have no logarithms. Leave out period or transform.");
        if (options.SeveralQuantities)
            return NeedsOneQuantity;
        var index = Array.FindIndex(stated, measurement => Math.Abs(measurement.Value) > MaxTurns * length);
        return index < 0
            ? null
            : Fault.At(
                Place.OfMeasurement(index, "value"),
                "Is more than 1e12 periods. Check the period and the unit."
            );
    }

    private static double? CircularMean(Measurement[] included, double length, bool unweighted)
    {
        var least = included.Min(measurement => measurement.Uncertainty);
        double sines = 0;
        double cosines = 0;
        double total = 0;
        foreach (var measurement in included)
        {
            var weight = unweighted ? 1 : Math.Pow(least / measurement.Uncertainty, 2);
            var (sine, cosine) = double.SinCosPi(2 * (measurement.Value % length / length));
            sines += weight * sine;
            cosines += weight * cosine;
            total += weight;
        }

        var hasDirection = double.Hypot(sines, cosines) > LeastResultant * total;
        return hasDirection ? double.Atan2Pi(sines, cosines) / 2 * length : null;
    }

    private static Warning WidelySpread(int[] far)
    {
        var others = far.Length > 1 ? FormattableString.Invariant($" and {far.Length - 1} more") : "";
        return Warning.About(far, "wide-angles", place =>
            "The values spread far round the circle: over a quarter of the period lies between their mean direction "
            + $"and {place(far[0])}{others}. The result depends on which way round they are counted. Check them."
        );
    }
}
