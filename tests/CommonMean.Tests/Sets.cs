using System.Text.Json.Nodes;

namespace CommonMean.Tests;

/// <summary>Builds measurement sets for tests.</summary>
internal static class Sets
{
    public static readonly AnalysisOptions QuickMethods = new() { Methods = MethodCatalogue.Quick, Replicates = 1_000 };

    public static readonly AnalysisOptions SlowMethods = QuickMethods with
    {
        Methods = [.. MethodCatalogue.All.Where(method => method.IsSlow)],
    };

    public static Measurement[] Pairs(params (double Value, double Uncertainty)[] pairs) =>
        [.. pairs.Select(pair => new Measurement(pair.Value, pair.Uncertainty))];

    public static MeasurementSet Of(IEnumerable<Measurement> measurements, double[][]? correlations = null) =>
        MeasurementSet.Create(measurements, correlations).Value;

    public static Analysis Analyze(IEnumerable<Measurement> measurements, AnalysisOptions? options = null) =>
        EstimatorService.Analyze(Of(measurements), options).Value;

    public static Estimate Estimate(string method, IEnumerable<Measurement> measurements) =>
        Analyze(measurements, new AnalysisOptions { Headline = MethodCatalogue.Get(method), Methods = [] }).Result;

    public static Estimate By(this Analysis analysis, string method) =>
        analysis.Estimates.Single(estimate => estimate.Method.Id == method);

    public static MeasurementSet OfCase(JsonNode reference) =>
        Of(
            reference["request"]!["measurements"]!
                .AsArray()
                .Select(item => new Measurement(
                    (double)item!["value"]!,
                    (double)(item["uncertaintyPlus"] ?? item["uncertainty"])!,
                    (double)(item["uncertaintyMinus"] ?? item["uncertainty"])!
                )
                {
                    Label = (string?)item["label"],
                    Included = (bool?)item["included"] ?? true,
                    DegreesOfFreedom = (double?)item["degreesOfFreedom"] ?? double.PositiveInfinity,
                }),
            reference["request"]!
                ["correlations"]
                ?.AsArray()
                .Select(row => row!.AsArray().Select(entry => (double)entry!).ToArray())
                .ToArray()
        );

    /// <summary>Values on a binary grid, so that adding an offset is exact. The seed also picks ties, identical values or a dominant weight.</summary>
    public static Measurement[] Random(int seed, int minCount = 2, int maxCount = 12)
    {
        var random = new Random(seed);
        var count = seed % 7 == 0 ? minCount : random.Next(minCount, maxCount + 1);
        var scatter = Math.Pow(10, random.NextDouble() * 2 - 0.5);
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(i => new Measurement(
                    (seed % 5) switch
                    {
                        0 => random.Next(4),
                        1 when seed % 3 == 0 => 2.5,
                        _ => Math.Round((random.NextDouble() - 0.5) * scatter * 4096) / 4096,
                    },
                    seed % 5 == 2 && i == 0 ? 1e-4 : 0.3 + 2 * random.NextDouble()
                )
                {
                    DegreesOfFreedom = i == 0 || random.Next(3) > 0 ? random.Next(1, 30) : double.PositiveInfinity,
                }),
        ];
    }

    /// <summary>A set such as laboratories report: some hidden scatter, some unequal sides, and no extremes.</summary>
    public static Measurement[] Ordinary(int seed)
    {
        var random = new Random(seed);
        var tau = 2 * random.NextDouble();
        return [.. Enumerable.Range(0, random.Next(3, 20)).Select(_ => Draw(0.5 + 2 * random.NextDouble()))];

        Measurement Draw(double s)
        {
            var value = MathNet.Numerics.Distributions.Normal.Sample(random, 10, double.Hypot(s, tau));
            var upperSide = random.Next(4) == 0 ? 3 * s : s;
            return new Measurement(value, upperSide, s) { DegreesOfFreedom = random.Next(5, 60) };
        }
    }

    public static TheoryData<int> Seeds(int count) => [.. Enumerable.Range(1, count)];

    /// <summary>The textbook formulas, for tame numbers.</summary>
    public static (double Mean, double Sigma1, double ChiSquare) PlainSums(
        IReadOnlyCollection<Measurement> measurements
    )
    {
        var weight = measurements.Sum(m => 1 / (m.Uncertainty * m.Uncertainty));
        var mean = measurements.Sum(m => m.Value / (m.Uncertainty * m.Uncertainty)) / weight;
        return (mean, 1 / Math.Sqrt(weight), measurements.Sum(m => Math.Pow((m.Value - mean) / m.Uncertainty, 2)));
    }
}
