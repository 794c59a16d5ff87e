namespace CommonMean.Estimators;

/// <summary>What a method returns, in the user's unit: an estimate whose interval reaches Below and Above the value, or a reason.</summary>
internal readonly record struct Fit(double Value, double Uncertainty, double Below, double Above)
{
    public static Fit NotConverged => Skip("Did not converge on this set.");

    public IReadOnlyDictionary<string, double>? Details { get; init; }

    public string? SkipReason { get; private init; }

    public bool IsFinite =>
        double.IsFinite(Math.Abs(Value) + Uncertainty + Math.Abs(Below) + Math.Abs(Above))
        && (Details is null || Details.Values.All(double.IsFinite));

    public static Fit Skip(string reason) => new() { SkipReason = reason };

    public static Fit ReachedCap(int rounds) => Skip(FormattableString.Invariant($"Did not converge within its cap of {rounds} rounds."));

    /// <summary>An estimate whose interval has ends of its own, given in the same standardised unit as the value.</summary>
    public static Fit WithInterval(double centre, double scale, double value, double uncertainty, double lower, double upper) =>
        new(centre + value * scale, uncertainty * scale, (value - lower) * scale, (upper - value) * scale);

    public Fit With(params ReadOnlySpan<(string Name, double Value)> details)
    {
        var map = new Dictionary<string, double>(details.Length);
        foreach (var (name, value) in details)
            map.Add(name, value);
        return this with { Details = map };
    }
}
