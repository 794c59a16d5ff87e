namespace CommonMean.Tests;

/// <summary>Properties of every method in the catalogue, present and future.</summary>
public class CataloguePropertyTests
{
    public static TheoryData<int> Seeds => Sets.Seeds(120);

    public static TheoryData<int> FewSeeds => Sets.Seeds(7);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_change_of_units_scales_every_estimate(int seed)
    {
        var factor = new[] { 1e-250, 3.7e-9, 1000, 6.1e250 }[seed % 4];
        AssertEquivariant(seed, set => set.Select(m => Moved(m, factor, 0)), factor, 0);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void An_offset_moves_every_estimate(int seed) =>
        AssertEquivariant(seed, set => set.Select(m => Moved(m, 1, 1e9)), 1, 1e9);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_order_of_measurements_changes_nothing(int seed) =>
        AssertEquivariant(seed, set => set.Skip(1).Reverse().Append(set[0]), 1, 0);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void An_excluded_measurement_changes_nothing(int seed) =>
        AssertEquivariant(seed, set => set.Prepend(new Measurement(1e6, 1e-6) { Included = false }), 1, 0);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_combined_uncertainty_is_at_least_each_of_its_parts(int seed)
    {
        var analysis = Sets.Analyze(Sets.Random(seed));
        Assert.True(
            analysis.Result.Uncertainty
                >= Math.Max(analysis.By("classical").Uncertainty, analysis.By("leastSquares").Uncertainty) * (1 - 1e-15)
        );
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Sets_at_the_edge_of_the_limits_give_finite_numbers(int seed)
    {
        var random = new Random(seed);
        var unit = new[] { 1e-300, 1, 1e270 }[seed % 3];
        var measurements = Enumerable
            .Range(0, random.Next(2, 9))
            .Select(_ => new Measurement((random.NextDouble() - 0.5) * Wild(), Wild())
            {
                DegreesOfFreedom = Math.Pow(10, random.Next(3) * random.Next(150)),
            })
            .ToArray();
        var analysis = Sets.Analyze(measurements, Sets.QuickMethods with { ConfidenceLevel = Limits.MaxLevel });

        Assert.All(analysis.Estimates, estimate =>
        {
            Assert.True(
                double.IsFinite(estimate.Lower) && double.IsFinite(estimate.Upper) && estimate.Lower <= estimate.Upper,
                estimate.Method.Id
            );
            Assert.InRange(estimate.Uncertainty, 0, double.MaxValue);
            Assert.Contains("±", estimate.Text);
        });
        Assert.All(analysis.Skipped, AssertIsExcused);
        Assert.All(analysis.Measurements, result =>
            Assert.True(double.IsFinite(result.Weight + result.NormalizedResidual!.Value))
        );
        Assert.True(double.IsFinite(analysis.Consistency!.Log10PValue));

        double Wild() =>
            unit
            * Math.Pow(
                10,
                random.Next(3) switch
                {
                    0 => 0,
                    1 => 29.9,
                    _ => random.NextDouble() * 29,
                }
            );
    }

    [Theory]
    [MemberData(nameof(FewSeeds))]
    public void The_slow_methods_do_not_depend_on_the_unit_or_the_order(int seed) =>
        AssertEquivariant(seed, set => set.Reverse().Select(m => Moved(m, 3.7e-209, 0)), 3.7e-209, 0, Sets.SlowMethods);

    [Theory]
    [MemberData(nameof(FewSeeds))]
    public void Every_slow_method_converges_on_an_ordinary_set(int seed) =>
        Assert.Empty(Sets.Analyze(Sets.Ordinary(seed), Sets.SlowMethods).Skipped);

    [Fact]
    public void A_cancelled_analysis_stops()
    {
        var set = Sets.Of(Sets.Random(3));
        var options = new AnalysisOptions { Headline = MethodCatalogue.Get("extendedBootstrap"), Methods = [] };
        Assert.Throws<OperationCanceledException>(() =>
            EstimatorService.Analyze(set, options, new CancellationToken(canceled: true))
        );
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Every_method_converges_on_an_ordinary_set(int seed) =>
        Assert.Empty(Sets.Analyze(Sets.Ordinary(seed), Sets.QuickMethods).Skipped);

    // Rajeval's steps have a fixed size, so by its definition a very discrepant set needs more than any cap.
    private static void AssertIsExcused(SkippedMethod skipped) =>
        Assert.True(
            skipped.Reason.StartsWith("Needs", StringComparison.Ordinal)
                || skipped.Reason.Contains("All values are equal")
                || (skipped.Method == "rajeval" && skipped.Reason.Contains("cap of")),
            skipped.ToString()
        );

    private static Measurement Moved(Measurement m, double factor, double offset) =>
        new(m.Value * factor + offset, m.Uncertainty * factor) { DegreesOfFreedom = m.DegreesOfFreedom };

    private static void AssertEquivariant(
        int seed,
        Func<Measurement[], IEnumerable<Measurement>> change,
        double factor,
        double offset,
        AnalysisOptions? options = null
    )
    {
        options ??= Sets.QuickMethods;
        var original = Sets.Random(seed);
        var before = Sets.Analyze(original, options);
        var after = Sets.Analyze(change(original), options);

        Assert.Equal(before.Skipped, after.Skipped);
        Assert.All(before.Skipped, AssertIsExcused);
        Close.Within(
            before.Consistency!.ChiSquare,
            after.Consistency!.ChiSquare,
            1e-9 * (1 + before.Consistency.ChiSquare)
        );
        foreach (var (expected, actual) in before.Estimates.Zip(after.Estimates))
        {
            var tolerance = 1e-8 * (expected.Uncertainty + Sets.Estimate("classical", original).Uncertainty);

            // A double near the offset cannot be closer than its own spacing.
            var spacing = 4e-16 * offset;
            Close.Within(
                expected.Value,
                (actual.Value - offset) / factor,
                tolerance + spacing,
                $"{expected.Method} value"
            );
            Close.Within(
                expected.Uncertainty,
                actual.Uncertainty / factor,
                tolerance,
                $"{expected.Method} uncertainty"
            );
            Close.Within(
                expected.Lower,
                (actual.Lower - offset) / factor,
                10 * tolerance + spacing,
                $"{expected.Method} lower"
            );
            Close.Within(
                expected.Upper,
                (actual.Upper - offset) / factor,
                10 * tolerance + spacing,
                $"{expected.Method} upper"
            );
        }
    }
}
