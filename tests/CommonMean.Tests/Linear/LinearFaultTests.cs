using static CommonMean.Tests.Linear.Fits;

namespace CommonMean.Tests.Linear;

/// <summary>Bad input gets its place and a remedy, and each limit holds.</summary>
public class LinearFaultTests
{
    private static readonly DateTimeOffset Day = new(2024, 1, 1, 0, 0, 0, TimeSpan.Zero);
    private static readonly Measurement[] Line = [At(1, 1), At(2, 3), At(3, 4)];
    private static readonly Measurement[] Two = [Of("A", 1), Of("B", 2), Between("A", "B", 1.5)];

    [Fact]
    public void An_included_measurement_needs_its_subgroup_covariate_or_quantity()
    {
        Measurement bare = new(1, 1);

        Subgroups([In("a", 1), In(" ", 2), In("b", 3)]).AssertFault("measurements[1].subgroup", "Is missing");
        Trend([.. Line, bare]).AssertFault("measurements[3].covariate", "Is missing");
        Adjust([.. Two, bare]).AssertFault("measurements[3].quantity", "Is missing");
        Assert.Null(Trend([.. Line, bare with { Included = false }]).Value.Measurements[3].Fitted);
    }

    [Fact]
    public void One_included_subgroup_is_too_few() =>
        Subgroups([In("a", 1), In("a ", 2), In("b", 3) with { Included = false }])
            .AssertFault("measurements", "'a'", "common mean");

    [Fact]
    public void A_trend_needs_more_different_covariates_than_its_degree()
    {
        Trend([At(1, 1), At(1, 2)]).AssertFault("measurements", "needs 2", "have 1");
        Trend([.. Line, At(3, 5)], new() { Degree = 3 }).AssertFault("measurements", "needs 4", "lower the degree");
    }

    [Fact]
    public void Dates_do_not_mix_with_numbers()
    {
        Trend([.. Line, new(1, 1) { Date = Day }]).AssertFault("measurements[3].date", "mixed", "measurements[0]");
        Trend([.. Line, At(4, 1) with { Date = Day }]).AssertFault("measurements[3].date", "not both");
        Trend(Line, new() { OriginDate = Day }).AssertFault("options.originDate", "Give origin");
        Trend(Line, new() { AtDates = [Day] }).AssertFault("options.atDates", "Give at");
    }

    [Fact]
    public void The_quantities_that_float_are_named_and_the_others_are_not()
    {
        var outcome = Adjust([.. Two, Between("C", "D", 1), Between("D", "E", 1), Between("C", "E", 2)]);

        outcome.AssertFault("measurements", "'C'", "'D'", "'E'", "Give 1", "fixed");
        Assert.DoesNotContain("'A'", outcome.Faults[0].Message);
    }

    [Fact]
    public void Terms_that_are_proportional_in_decimals_determine_nothing_more() =>
        Adjust([Measuring(("A", 0.1), ("B", 0.3)), Measuring(("A", 0.7), ("B", 2.1))])
            .AssertFault("measurements", "do not determine");

    [Fact]
    public void Terms_that_differ_only_by_rounding_are_refused() =>
        Adjust([Measuring(("A", 1), ("B", 1.0 / 3)), Measuring(("A", 3), ("B", 1))])
            .AssertFault("measurements", "rounding", "fixed");

    [Fact]
    public void An_unknown_or_repeated_name_is_refused()
    {
        Adjust(Two, Fixing("C")).AssertFault("fixed.C", "'A'", "'B'");
        Adjust(Two, Fixing("A", "A ")).AssertFault("fixed.A ", "repeated");
        Adjust(Two, Fixing("A", "B")).AssertFault("fixed", "Every quantity");
        Adjust(Two, new() { Derived = [Derived("D", "C")] }).AssertFault("derived[0].terms", "'C'");
        Adjust(Two, new() { Derived = [Derived("A", "B")] }).AssertFault("derived[0].name", "repeated");
        Adjust(Two, new() { Derived = [Derived("D", "A"), Derived("D", "B")] })
            .AssertFault("derived[1].name", "repeated");
        Adjust([.. Two, Measuring(("A", 1), (" A", 1))]).AssertFault("measurements[3].terms", "repeated");
    }

    [Fact]
    public void Terms_must_name_a_quantity_and_stand_alone()
    {
        Adjust([.. Two, Measuring(("A", 0))]).AssertFault("measurements[3].terms", "Names no quantity");
        Adjust([.. Two, Measuring(("A", 1e31))]).AssertFault("measurements[3].terms", "1e30");
        Adjust([.. Two, Measuring(("A", 1)) with { Quantity = "A" }]).AssertFault("measurements[3].terms", "not both");
    }

    [Fact]
    public void Options_that_need_a_common_mean_are_refused()
    {
        var median = MethodCatalogue.Get("median");

        Trend(Line, new() { Analysis = new() { Headline = median } }).AssertFault("options.headline", "fiducial");
        Trend(Line, new() { Analysis = new() { Methods = [median] } }).AssertFault("options.methods", "'median'");
        EstimatorService
            .FitTrend(Set(Line, new() { Unweighted = true }))
            .AssertFault("options.unweighted", "uncertainties");
        EstimatorService
            .FitTrend(Set(Line, new() { Reject = RejectionCriterion.Peirce }))
            .AssertFault("options.reject", "residuals");
        Adjust(Two, new() { Analysis = new() { SharedUncertainty = 1 } })
            .AssertFault("options.sharedUncertainty", "component");
    }

    [Fact]
    public void Subgroups_have_their_limits()
    {
        Assert.Equal(190, Subgroups(Many(Limits.MaxComparedSubgroups)).Value.Differences.Count);
        var most = Subgroups(Many(Limits.MaxSubgroups)).Value;
        Assert.Empty(most.Differences);
        Assert.Contains(most.Skipped, skipped => skipped.Method == "differences");
        Subgroups(Many(Limits.MaxSubgroups + 1)).AssertFault("measurements", "1001", "1000");
    }

    [Fact]
    public void Trends_have_their_limits()
    {
        var most = new TrendOptions
        {
            At = new double[Limits.MaxPredictions],
            Analysis = new() { Methods = [] },
        };

        Assert.Equal(Limits.MaxPredictions, Trend(Line, most).Value.Predictions.Count);
        Trend(Line, new() { At = new double[Limits.MaxPredictions + 1] }).AssertFault("options.at", "1000");
        Trend(Line, new() { At = [1e30] }).AssertFault("options.at", "unit");
        Trend(Many(Limits.MaxCumulative + 1), new() { Cumulative = true }).AssertFault("options.cumulative", "1000");
        Assert.Throws<ArgumentOutOfRangeException>(() => new TrendOptions { Degree = Limits.MaxDegree + 1 });
    }

    [Fact]
    public void Adjustments_have_their_limits()
    {
        var tooMany = Many(Limits.MaxQuantities + 1);
        string[] names = [.. tooMany.Select(m => m.Subgroup!)];

        Adjust(names.Select(name => Of(name, 1))).AssertFault("measurements", "1501", "1500");
        Adjust(Two, Fixing(names)).AssertFault("fixed", "1500");
        Adjust(Two, new() { Derived = [.. names.Select(name => Derived(name, "A"))] }).AssertFault("derived", "1500");
        Adjust([Measuring([.. names.Take(Limits.MaxTerms + 1).Select(name => (name, 1.0))])])
            .AssertFault("measurements[0].terms", "100");
        Adjust([Of("A", 1, 1e-71), Of("B", 1)]).AssertFault("measurements[0].uncertainty", "1e70");
        var large = Enumerable.Range(0, 10_001).Select(i => Of(names[i % 1_000], 1));
        Adjust(large, new() { Weights = true }).AssertFault("options.weights", "10000000");
    }

    private static Measurement[] Many(int count) =>
        [.. Enumerable.Range(0, count).Select(i => In($"g{i}", i % 7) with { Covariate = i })];

    private static Measurement Measuring(params (string Name, double Factor)[] terms) =>
        new(1, 1) { Terms = terms.ToDictionary() };

    private static AdjustmentOptions Fixing(params string[] names) =>
        new() { Fixed = names.ToDictionary(name => name, _ => (ExactNumber)1) };

    private static DerivedQuantity Derived(string name, string from) =>
        new(name, new Dictionary<string, double> { [from] = 2 });

    private static Outcome<SubgroupReport> Subgroups(Measurement[] all) => EstimatorService.CompareSubgroups(Set(all));

    private static Outcome<TrendReport> Trend(Measurement[] all, TrendOptions? options = null) =>
        EstimatorService.FitTrend(Set(all), options);
}
