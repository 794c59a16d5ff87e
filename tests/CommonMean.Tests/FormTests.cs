using MathNet.Numerics.Distributions;

namespace CommonMean.Tests;

/// <summary>Components, intervals and readings, and the options that change how a set is taken.</summary>
public class FormTests
{
    public static TheoryData<int> Seeds => Sets.Seeds(20);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_single_component_equals_a_plain_uncertainty(int seed)
    {
        var plain = Sets.Ordinary(seed);
        var parts = plain.Select(m =>
        {
            var only = new UncertaintyComponent("all", m.UncertaintyPlus, m.UncertaintyMinus);
            return Measurement.FromComponents(m.Value, [only with { DegreesOfFreedom = m.DegreesOfFreedom }]).Value;
        });

        var expected = Sets.Analyze(plain, Sets.QuickMethods);
        var actual = Sets.Analyze(parts, Sets.QuickMethods);

        Assert.Equal(expected.Estimates.Select(Figures), actual.Estimates.Select(Figures));
        Close.Relative(Sets.PlainSums(plain).Sigma1, Assert.Single(actual.Budget).Uncertainty, 1e-12);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void An_equal_component_that_all_share_equals_the_shared_uncertainty(int seed)
    {
        var plain = Sets.Ordinary(seed);
        var parts = plain.Select(m =>
            Measurement.FromComponents(m.Value, [new("own", m.Uncertainty), new("Scale", 0.7)]).Value
        );
        var shared = new Dictionary<string, ComponentCorrelation> { ["scale"] = new(1) };
        var set = MeasurementSet.Prepare(parts, new() { ComponentCorrelations = shared }).Value;

        var expected = Sets.Analyze(plain, new() { SharedUncertainty = 0.7 }).By("classical");
        var actual = EstimatorService.Analyze(set).Value;

        Close.Relative(expected.Value, actual.By("classical").Value, 1e-12);
        Close.Relative(expected.Uncertainty, actual.By("classical").Uncertainty, 1e-12);
        Close.Relative(0.7, actual.Budget[1].Uncertainty, 1e-12);
    }

    [Fact]
    public void The_budget_adds_up_to_sigma1_also_with_plain_and_asymmetric_measurements()
    {
        var analysis = Sets.Analyze([
            Measurement.FromComponents(10, [new("stat", 3, 1), new("syst", 4, 0)]).Value,
            new Measurement(11, 2),
            Measurement.FromReadings([9.0, 12.0, 15.0]).Value,
        ]);

        Assert.Equal(
            (5, 1),
            (
                analysis.Measurements[0].Measurement.UncertaintyPlus,
                analysis.Measurements[0].Measurement.UncertaintyMinus
            )
        );
        Assert.Equal(["stat", "syst", "readings", "unspecified"], analysis.Budget.Select(entry => entry.Name));
        Close.Relative(
            1 / (1 / 9.0 + 1 / 4.0 + 1 / 3.0),
            analysis.Budget.Sum(e => e.Uncertainty * e.Uncertainty),
            1e-12
        );
    }

    [Theory]
    [InlineData(1.0, 1.08, 1.04, 1.04)]
    [InlineData(1.0, 1.2, 1.0, 1.2)]
    public void Sides_of_an_interval_count_as_one_only_when_close(double below, double above, double minus, double plus)
    {
        var measurement = Measurement.FromInterval(10, 10 - below, 10 + above, 0.9, degreesOfFreedom: 4).Value;

        const double StudentFromTables = 2.131847;
        Close.Relative(plus / StudentFromTables, measurement.UncertaintyPlus, 1e-6);
        Close.Relative(minus / StudentFromTables, measurement.UncertaintyMinus, 1e-6);
    }

    [Fact]
    public void A_ratio_with_its_interval_comes_back_whole_from_logarithms()
    {
        var set = MeasurementSet.Prepare(
            [Measurement.FromInterval(2, 0.5, 8).Value],
            new() { Transform = Transform.Log }
        );

        var analysis = EstimatorService.Analyze(set.Value).Value;

        Close.Relative(0.5, analysis.Result.Lower, 1e-12);
        Close.Relative(8, analysis.Result.Upper, 1e-12);
        Close.Relative(2 * Math.Log(4) / Normal.InvCDF(0, 1, 0.975), analysis.Result.Uncertainty, 1e-12);
        Assert.DoesNotContain(analysis.Warnings, warning => warning.Code == "asymmetric-averaged");
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Every_method_under_logarithms_equals_that_method_on_logarithms_taken_by_hand(int seed)
    {
        Measurement[] positive = [.. Sets.Ordinary(seed).Select(m => new Measurement(m.Value + 20, m.Uncertainty))];
        var set = MeasurementSet.Prepare(positive, new() { Transform = Transform.Log }).Value;
        var byHand = Sets.Analyze(
            positive.Select(m => new Measurement(Math.Log(m.Value), m.Uncertainty / m.Value)),
            Sets.QuickMethods
        );

        foreach (var estimate in EstimatorService.Analyze(set, Sets.QuickMethods).Value.Estimates)
        {
            var logarithm = byHand.By(estimate.Method.Id);
            Close.Relative(Math.Exp(logarithm.Value), estimate.Value, 1e-12, estimate.Method.Id);
            Close.Relative(Math.Exp(logarithm.Lower), estimate.Lower, 1e-12, estimate.Method.Id);
            Close.Relative(estimate.Value * logarithm.Uncertainty, estimate.Uncertainty, 1e-12, estimate.Method.Id);
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void An_unweighted_set_gets_just_the_methods_that_ignore_uncertainties(int seed)
    {
        var weighted = Sets.Random(seed, minCount: 3);
        var bare = weighted.Select(m => Measurement.WithoutUncertainty(m.Value));
        var set = MeasurementSet.Prepare(bare, new() { Unweighted = true }).Value;

        var analysis = EstimatorService.Analyze(set, Sets.QuickMethods).Value;

        var expected = Sets.Analyze(weighted, Sets.QuickMethods);
        Assert.Equal(
            ["median", "arithmeticMean", "totalMedian", "bootstrapMedian", "algorithmA", "qHampel"],
            analysis.Estimates.Select(e => e.Method.Id)
        );
        Assert.Null(analysis.Consistency);
        foreach (var estimate in analysis.Estimates)
        {
            Close.Within(expected.By(estimate.Method.Id).Value, estimate.Value, 1e-10, estimate.Method.Id);
            Close.Within(expected.By(estimate.Method.Id).Uncertainty, estimate.Uncertainty, 1e-10, estimate.Method.Id);
        }
    }

    [Theory]
    [InlineData(RejectionCriterion.NormalizedResidual)]
    [InlineData(RejectionCriterion.Chauvenet)]
    [InlineData(RejectionCriterion.Peirce)]
    [InlineData(RejectionCriterion.Birch)]
    [InlineData(RejectionCriterion.LargestConsistentSubset)]
    public void Rejecting_a_blunder_equals_excluding_it(RejectionCriterion criterion)
    {
        var good = Sets.Pairs((10.1, 1), (9.8, 1), (10.4, 1), (9.5, 1), (10.0, 1), (10.2, 1));
        var set = MeasurementSet.Prepare([new(16, 1) { Label = "X" }, .. good], new() { Reject = criterion }).Value;

        var analysis = EstimatorService.Analyze(set).Value;

        Close.Relative(10, analysis.Result.Value, 1e-14);
        Assert.Equal([true, false, false, false, false, false, false], set.Measurements.Select(m => m.IsRejected));
        Assert.Contains("'X'", Assert.Single(analysis.Warnings, warning => warning.Code == "rejected").Message);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_result_weights_give_the_result(int seed)
    {
        Measurement[] measurements =
        [
            new(99, 1) { Included = false },
            .. Sets.Ordinary(seed),
            new(17, 0.3) { DegreesOfFreedom = 9 },
        ];
        string[] notSums =
        [
            "median",
            "weightedMedian",
            "totalMedian",
            "bootstrapMedian",
            "extendedBootstrap",
            "algorithmA",
            "hierarchicalBayes",
            "fiducial",
            "conservativeAverage",
            "jeffreysAverage",
            "qHampel",
        ];

        // Barlow's are sums only where no uncertainty has two sides.
        foreach (
            var method in MethodCatalogue.Quick.Where(one => !one.Id.StartsWith("barlow", StringComparison.Ordinal))
        )
        {
            var analysis = Sets.Analyze(measurements, Sets.QuickMethods with { Headline = method, Methods = [] });
            if (notSums.Contains(method.Id))
            {
                Assert.All(analysis.Measurements, m => Assert.Null(m.ResultWeight));
                continue;
            }

            var sum = analysis.Measurements.Sum(m => m.ResultWeight!.Value * m.Measurement.Value);
            Close.Relative(analysis.Result.Value, sum, 1e-12, method.Id);
        }
    }

    [Theory]
    [InlineData(1, 2.4, 0.7, "10.3 +2.4 −0.7")]
    [InlineData(1, 2.4, 0.031, "10.30 +2.40 −0.03")]
    [InlineData(1e-7, 2.4, 0.7, "(1.03 +0.24 −0.07)e-6")]
    [InlineData(1, 0.7, 0.7, null)]
    public void Two_different_sides_are_written_out(double unit, double plus, double minus, string? text)
    {
        // Two equal measurements have sides √2 times smaller than each.
        var twin = new Measurement(10.3 * unit, Math.Sqrt(2) * plus * unit, Math.Sqrt(2) * minus * unit);

        Assert.Equal(text, Sets.Estimate("pdg", [twin, twin]).AsymmetricText);
    }

    private static (string, double, double, double) Figures(Estimate estimate) =>
        (estimate.Method.Id, estimate.Value, estimate.Uncertainty, estimate.Lower);
}
