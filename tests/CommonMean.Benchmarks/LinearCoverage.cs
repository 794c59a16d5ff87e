using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace CommonMean.Benchmarks;

/// <summary>
/// The table of docs/choosing-a-method.md for a slope and for the difference of two subgroups: the lowest coverage of
/// their 95% intervals, over all sizes of set and of hidden scatter. Both are truly 0.
/// </summary>
internal static class LinearCoverage
{
    private const int Trials = 2_000;

    private static readonly int[] Counts = [4, 6, 10, 30];
    private static readonly double[] Taus = [0, 1, 3, 10];

    private static readonly AnalysisOptions Options = new()
    {
        Methods = [MethodCatalogue.Get("classical"), MethodCatalogue.Get("combined"), MethodCatalogue.Get("fiducial")],
    };

    private static readonly (string Name, Func<int, int, double> Uncertainty)[] Designs =
    [
        ("All equal", (_, _) => 1),
        ("Spread over a factor of 3", (i, n) => Math.Pow(3, i / (n - 1.0))),
        ("Spread over a factor of 10", (i, n) => Math.Pow(10, i / (n - 1.0))),
        ("Spread over a factor of 100", (i, n) => Math.Pow(100, i / (n - 1.0))),
        ("The first and last are 10 times smaller", (i, n) => i == 0 || i == n - 1 ? 0.1 : 1),
    ];

    public static Task RunAsync()
    {
        Console.WriteLine("| Uncertainties | σ1 | **σc** | **Fiducial** |\n| --- | ---: | ---: | ---: |");
        foreach (var (name, uncertainty) in Designs)
        {
            var cells = Lowest(uncertainty, Slope)
                .Zip(Lowest(uncertainty, Difference), (slope, difference) => $"{slope:F0}, {difference:F0}");
            Console.WriteLine($"| {name} | {string.Join(" | ", cells)} |");
        }

        return Task.CompletedTask;
    }

    private static EstimatedValue Slope(MeasurementSet set) =>
        EstimatorService.FitTrend(set, new() { Analysis = Options }).Value.Coefficients[1];

    private static EstimatedValue Difference(MeasurementSet set) =>
        EstimatorService.CompareSubgroups(set, new() { Analysis = Options }).Value.Differences[0].Difference;

    private static IEnumerable<double> Lowest(
        Func<int, int, double> uncertainty,
        Func<MeasurementSet, EstimatedValue> figure
    )
    {
        var cases = Counts.SelectMany(n => Taus.Select(tau => (Count: n, Tau: tau))).Index();
        var coverages = cases
            .Select(one => Coverage(Uncertainties(one.Item.Count), one.Item.Tau, figure, seed: one.Index))
            .ToArray();
        return Options.Methods.Select((_, k) => coverages.Min(coverage => coverage[k]));

        double[] Uncertainties(int n) => [.. Enumerable.Range(0, n).Select(i => uncertainty(i, n))];
    }

    /// <summary>In per cent, for each method. The covariates are evenly spaced, and the subgroups alternate.</summary>
    private static double[] Coverage(
        double[] uncertainties,
        double tauInMedians,
        Func<MeasurementSet, EstimatedValue> figure,
        int seed
    )
    {
        var random = new Random(seed);
        var tau = tauInMedians * uncertainties.Median();
        var hits = new int[Options.Methods.Count];
        for (var trial = 0; trial < Trials; trial++)
        {
            var set = MeasurementSet.Create(uncertainties.Select(Draw)).Value;
            foreach (var (k, estimate) in figure(set).Estimates.Index())
                hits[k] += estimate is { Lower: <= 0, Upper: >= 0 } ? 1 : 0;
        }

        return Array.ConvertAll(hits, count => 100.0 * count / Trials);

        Measurement Draw(double s, int i) =>
            new(Normal.Sample(random, 0, double.Hypot(s, tau)), s) { Covariate = i, Subgroup = i % 2 == 0 ? "a" : "b" };
    }
}
