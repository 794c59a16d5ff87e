using CommonMean.Numerics;

namespace CommonMean.Estimators;

/// <summary>
/// What a method returns, in the user's unit: an estimate whose interval reaches Below and Above the value, or a
/// reason.
/// </summary>
internal readonly record struct Fit(double Value, double Uncertainty, double Below, double Above)
{
    public static Fit NotConverged => Skip("Did not converge on this set.");

    public IReadOnlyDictionary<string, double>? Details { get; init; }

    /// <summary>The τ² of a random-effects mean, in the sample's scale.</summary>
    public double BetweenVariance { get; init; }

    /// <summary>The two sides of the uncertainty, for a method that has them. Otherwise they are equal.</summary>
    public (double Plus, double Minus) Sides { get; init; }

    /// <summary>Gives the weights, in any scale and in the sample's order, of which the value is the mean.</summary>
    public Func<double[]>? Weights { get; private init; }

    /// <summary>Why a small change could move the estimate a lot, if the method has seen a reason.</summary>
    public string? Fragility { get; init; }

    public Decision? Decision { get; init; }

    public string? SkipReason { get; private init; }

    public bool IsFinite =>
        double.IsFinite(Math.Abs(Value) + Uncertainty + Math.Abs(Below) + Math.Abs(Above))
        && (Details is null || Details.Values.All(double.IsFinite));

    public static Fit Skip(string reason) => new() { SkipReason = reason };

    public static Fit ReachedCap(int rounds) =>
        Skip(FormattableString.Invariant($"Did not converge within its cap of {rounds} rounds."));

    /// <summary>
    /// An estimate whose interval has ends of its own, given in the same standardised unit as the value.
    /// </summary>
    public static Fit WithInterval(
        double centre,
        double scale,
        double value,
        double uncertainty,
        double lower,
        double upper
    ) => new(centre + value * scale, uncertainty * scale, (value - lower) * scale, (upper - value) * scale);

    /// <summary>The estimate with an uncertainty that all measurements share added in quadrature.</summary>
    public Fit Widened(double shared, CoverageFactors factors)
    {
        if (shared == 0)
            return this;

        // A bootstrap's mean can lie outside its own interval. Each side then grows from the nearest point inside.
        var pivot = Math.Min(Math.Max(0, -Below), Above);
        var expanded = shared * factors.Normal;
        return this with
        {
            Uncertainty = double.Hypot(Uncertainty, shared),
            Sides = (double.Hypot(Sides.Plus, shared), double.Hypot(Sides.Minus, shared)),
            Below = double.Hypot(Below + pivot, expanded) - pivot,
            Above = double.Hypot(Above - pivot, expanded) + pivot,
        };
    }

    public Fit WeightedBy(Func<double[]> weights) => this with { Weights = weights };

    /// <summary>The same without what keeps its sample in memory.</summary>
    public Fit WithoutWeights() => this with { Weights = null };

    public Fit WeightedEqually(int count) => WeightedBy(() => [.. Enumerable.Repeat(1.0, count)]);

    public Fit With(params ReadOnlySpan<(string Name, double Value)> details)
    {
        var map = new Dictionary<string, double>(details.Length);
        foreach (var (name, value) in details)
            map.Add(name, value);
        return this with { Details = map };
    }
}
