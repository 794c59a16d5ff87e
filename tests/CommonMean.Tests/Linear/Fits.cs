namespace CommonMean.Tests.Linear;

/// <summary>Builds and fits sets with subgroups, covariates and quantities.</summary>
internal static class Fits
{
    public static readonly AnalysisOptions EveryMethod = new() { Methods = MethodCatalogue.Linear };

    /// <summary>At least five measurements, in two subgroups and with covariates.</summary>
    public static Measurement[] Random(int seed)
    {
        var random = new Random(seed);
        var scatter = 1 + 2 * (seed % 3);
        return [.. Enumerable.Range(0, random.Next(5, 14)).Select(Draw)];

        // Values and covariates lie on grids, so that an offset is exact.
        Measurement Draw(int i) =>
            new(10 + scatter * random.Next(-1000, 1000) / 1024.0, 0.2 + 2 * random.NextDouble())
            {
                Label = $"lab {i % 3}",
                Subgroup = i % 2 == 0 ? "a" : "b",
                Covariate = i + random.Next(8) / 8.0,
            };
    }

    /// <summary>Independent for an even seed, and otherwise correlated within each label.</summary>
    public static SetOptions OptionsOf(int seed) =>
        new() { CorrelationRules = seed % 2 == 0 ? null : [new(0.4, CorrelationScope.Label)] };

    public static Measurement With(this Measurement m, ExactNumber value, double uncertainty) =>
        new(value, uncertainty)
        {
            Label = m.Label,
            Subgroup = m.Subgroup,
            Covariate = m.Covariate,
        };

    public static Measurement Of(string quantity, double value, double uncertainty = 1) =>
        new(value, uncertainty) { Quantity = quantity };

    public static Measurement Between(string from, string to, double value, double uncertainty = 1) =>
        new(value, uncertainty)
        {
            Terms = new Dictionary<string, double> { [to] = 1, [from] = -1 },
        };

    public static Measurement At(double covariate, double value, double uncertainty = 1) =>
        new(value, uncertainty) { Covariate = covariate };

    public static Measurement In(string? subgroup, double value, double uncertainty = 1) =>
        new(value, uncertainty) { Subgroup = subgroup };

    public static MeasurementSet Set(IEnumerable<Measurement> measurements, SetOptions? options = null) =>
        MeasurementSet.Prepare(measurements, options ?? SetOptions.Default).Value;

    public static Outcome<AdjustmentReport> Adjust(
        IEnumerable<Measurement> measurements,
        AdjustmentOptions? options = null,
        SetOptions? setOptions = null
    ) => EstimatorService.Adjust(Set(measurements, (setOptions ?? new()) with { SeveralQuantities = true }), options);

    public static Estimate By(this EstimatedValue value, string method) =>
        value.Estimates.Single(estimate => estimate.Method.Id == method);

    public static void AssertFault<T>(this Outcome<T> outcome, string path, params string[] mentions)
        where T : class
    {
        var fault = Assert.Single(outcome.Faults);
        Assert.Equal(path, fault.Path);
        Assert.All(mentions, mention => Assert.Contains(mention, fault.Message));
    }

    /// <summary>Each actual estimate is the expected one times the factor, plus the offset.</summary>
    public static void AssertSame(
        IReadOnlyList<Estimate> expected,
        IReadOnlyList<Estimate> actual,
        double factor = 1,
        ExactNumber offset = default
    )
    {
        Assert.Equal(MethodCatalogue.Linear, actual.Select(estimate => estimate.Method));
        foreach (var (before, after) in expected.Zip(actual))
        {
            var (tolerance, method) = (1e-6 * before.Uncertainty, before.Method.Id);
            Close.Within(before.Value, Back(after.ExactValue ?? after.Value), 2 * tolerance, method);
            Close.Within(before.Lower, Back(after.ExactLower ?? after.Lower), 10 * tolerance, method);
            Close.Within(before.Upper, Back(after.ExactUpper ?? after.Upper), 10 * tolerance, method);
            Close.Within(before.Uncertainty, after.Uncertainty / factor, tolerance, method);
        }

        double Back(ExactNumber number) => number.Minus(offset) / factor;
    }
}
