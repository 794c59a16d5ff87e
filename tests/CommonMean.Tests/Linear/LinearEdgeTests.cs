using static CommonMean.Tests.Linear.Fits;

namespace CommonMean.Tests.Linear;

/// <summary>Fits whose answers are known in closed form, at the edges of the model.</summary>
public class LinearEdgeTests
{
    [Fact]
    public void With_as_many_unknowns_as_measurements_only_the_classical_method_applies()
    {
        var set = Set([At(0, 1, 3), At(2, 5, 4)]);

        var report = EstimatorService.FitTrend(set, new() { Analysis = EveryMethod }).Value;

        Assert.Equal("2.0 ± 2.5", Assert.Single(report.Coefficients[1].Estimates).Text);
        Assert.Equal(MethodCatalogue.Linear.Count - 1, report.Skipped.Count);
        Assert.Null(report.Consistency);
        Assert.Equal("no-redundancy", Assert.Single(report.Warnings).Code);
        Assert.All(report.Measurements, one => Assert.Null(one.NormalizedResidual));
        var combined = new AnalysisOptions { Headline = MethodCatalogue.Get("combined") };
        EstimatorService.FitTrend(set, new() { Analysis = combined }).AssertFault("options.headline", "more included");
    }

    [Fact]
    public void Values_that_lie_on_a_line_in_decimals_have_no_scatter()
    {
        var set = Set([At(0.1, 0.3), At(0.2, 0.6), At(0.3, 0.9), At(0.7, 2.1)]);

        var report = EstimatorService.FitTrend(set, new() { Analysis = EveryMethod }).Value;

        var slope = report.Coefficients[1];
        Assert.Equal(0, report.Consistency!.ChiSquare);
        Assert.Equal(0, slope.By("leastSquares").Uncertainty);
        Close.Relative(slope.By("classical").Uncertainty, slope.By("fiducial").Uncertainty, 1e-9);
        Assert.Contains(report.Warnings, warning => warning.Code == "zero-uncertainty");
    }

    // The three rows have one check, whose factors are c. With its misclosure d, these methods give τ² = (d² − Σc²s²)/Σc².
    [Theory]
    [InlineData(1e-3, 0)]
    [InlineData(1e-7, 0)]
    [InlineData(3e-9, 0)]
    [InlineData(3e-9, 1e-12)]
    public void A_constraint_with_a_tiny_uncertainty_spoils_neither_tau_nor_its_residual(
        double tiny,
        double correlation
    )
    {
        Measurement[] loop =
        [
            Of("A", 1, 0.3) with
            {
                Id = "A",
            },
            Of("B", 9, 0.7) with
            {
                Id = "B",
            },
            new(2, tiny)
            {
                Terms = new Dictionary<string, double> { ["A"] = -0.3, ["B"] = 0.7 },
            },
        ];
        var setOptions = new SetOptions { CorrelationPairs = correlation == 0 ? null : [new("A", "B", correlation)] };
        const double Misclosure = 0.7 * 9 - 0.3 * 1 - 2;
        var variance = Math.Pow(0.3 * 0.3, 2) + Math.Pow(0.7 * 0.7, 2) + tiny * tiny;

        var report = Adjust(loop, new() { Analysis = EveryMethod }, setOptions).Value;

        var tau = Math.Sqrt((Misclosure * Misclosure - variance) / (0.3 * 0.3 + 0.7 * 0.7 + 1));
        foreach (var method in new[] { "derSimonianLaird", "mandelPaule", "reml" })
            Close.Relative(tau, report.Quantities[0].Value.By(method).Details["tau"], 1e-6, method);
        Close.Relative(-Misclosure / Math.Sqrt(variance), report.Measurements[2].NormalizedResidual!.Value, 1e-4);
    }

    [Fact]
    public void A_measurement_that_nothing_checks_has_no_normalised_residual()
    {
        var report = Adjust([Of("A", 1), Of("A", 3), Between("A", "B", 5, 0.1)]).Value;

        Assert.Equal((0, 0), (report.Measurements[2].Residual, report.Measurements[2].ResidualUncertainty));
        Assert.Null(report.Measurements[2].NormalizedResidual);
        Close.Relative(7, report.Quantities[1].Value.Result.Value, 1e-14);
    }

    [Fact]
    public void A_shared_uncertainty_widens_values_but_neither_a_slope_nor_a_difference()
    {
        var set = Set([In("a", 1) with { Covariate = 0 }, In("b", 3) with { Covariate = 1 }]);
        var options = new AnalysisOptions { SharedUncertainty = 2 };

        var trend = EstimatorService.FitTrend(set, new() { Analysis = options, Origin = 0 }).Value;
        var subgroups = EstimatorService.CompareSubgroups(set, new() { Analysis = options }).Value;

        Close.Relative(Math.Sqrt(5), trend.Coefficients[0].Result.Uncertainty, 1e-14);
        Close.Relative(Math.Sqrt(2), trend.Coefficients[1].Result.Uncertainty, 1e-14);
        Close.Relative(Math.Sqrt(5), subgroups.Subgroups[0].Mean.Result.Uncertainty, 1e-14);
        Close.Relative(Math.Sqrt(2), subgroups.Differences[0].Difference.Result.Uncertainty, 1e-14);
    }

    [Fact]
    public void The_cumulative_mean_follows_the_covariate_and_not_the_order_of_the_set()
    {
        var set = Set([At(3, 8), At(1, 2), At(2, 99) with { Included = false }, At(2, 5)]);

        var means = EstimatorService.FitTrend(set, new() { Cumulative = true }).Value.Cumulative;

        Assert.Equal([(1, 2), (2, 3.5), (3, 5)], means.Select(mean => (mean.Covariate, mean.Result.Value)));
    }

    [Fact]
    public void A_subgroup_with_one_measurement_or_none_is_named()
    {
        var set = Set([In("a", 1), In("a", 2), In("b", 4), In("c", 9) with { Included = false }]);

        var report = EstimatorService.CompareSubgroups(set).Value;

        Assert.Equal(
            [("a", "combined"), ("b", "classical")],
            report.Subgroups.Select(one => (one.Name, one.Mean.Result.Method.Id))
        );
        Assert.Contains("'b'", report.Warnings.Single(warning => warning.Code == "single-measurement").Message);
        Assert.Contains("'c'", report.Warnings.Single(warning => warning.Code == "empty-subgroup").Message);
        Assert.Null(report.Measurements[3].Fitted);
    }
}
