namespace CommonMean.Tests;

public class CautionTests
{
    private const string Understated = "understated-uncertainty";

    private static readonly Measurement[] OnePrecise = Sets.Pairs((10, 0.1), (14, 1), (6, 1), (13, 1), (17, 1));

    [Fact]
    public void A_tame_set_has_no_caution_for_the_papers_methods()
    {
        var analysis = Sets.Analyze(Sets.Pairs((15, 0.8), (14.4, 1.2), (13.3, 1.1), (14.8, 0.8), (15.9, 1.5)));

        Assert.All(analysis.Estimates, estimate => Assert.Empty(estimate.Cautions));
    }

    [Fact]
    public void An_understated_uncertainty_gives_the_larger_figure_and_names_the_better_interval()
    {
        // W = 104, H = 89.04 and c = 7.81, so τ² = 10.89. With Σp² = 0.925, the figure is 3.18.
        var analysis = Sets.Analyze(OnePrecise, Sets.QuickMethods);

        var caution = Assert.Single(analysis.Result.Cautions);
        Assert.Equal(Understated, caution.Code);
        Assert.Contains("uncertain by 3.2,", caution.Message);
        Assert.Contains("fiducial", caution.Message);
        Assert.Contains(caution, analysis.Warnings);
        Assert.Contains(Understated, Codes(analysis.By("pdg")));
        Assert.Empty(analysis.By("fiducial").Cautions);
    }

    [Fact]
    public void A_unit_correlation_matrix_gives_the_same_caution()
    {
        double[][] unit =
        [
            .. Enumerable.Range(0, 5).Select(i => Enumerable.Range(0, 5).Select(j => i == j ? 1.0 : 0).ToArray()),
        ];

        var correlated = EstimatorService.Analyze(Sets.Of(OnePrecise, unit)).Value;

        Assert.Equal(Sets.Analyze(OnePrecise).Result.Cautions, correlated.Result.Cautions);
    }

    [Fact]
    public void A_large_shared_uncertainty_covers_the_scatter_but_not_a_collapse()
    {
        var analysis = Sets.Analyze(OnePrecise, Sets.QuickMethods with { SharedUncertainty = 50 });

        Assert.Empty(analysis.Result.Cautions);
        Assert.Equal(["implausibly-small"], Codes(analysis.By("weightedMedian")));
    }

    [Fact]
    public void Only_methods_that_take_the_uncertainties_as_known_are_told_of_few_degrees_of_freedom()
    {
        var measurements = Array.ConvertAll(Sets.Pairs((10, 1), (12, 1)), m => m with { DegreesOfFreedom = 2 });

        var analysis = Sets.Analyze(measurements, Sets.QuickMethods);

        Assert.Contains("Graybill–Deal", Assert.Single(analysis.Result.Cautions).Message);
        Assert.Empty(analysis.By("graybillDeal").Cautions);
        Assert.Empty(analysis.By("median").Cautions);
    }

    [Fact]
    public void A_negative_weight_is_named_by_its_place_in_the_request()
    {
        Measurement[] measurements = [new(9, 1) { Included = false }, new(1.5, 0.335) { Label = "B" }, new(1, 0.224)];
        double[][] correlations =
        [
            [1, 0, 0],
            [0, 1, 0.8],
            [0, 0.8, 1],
        ];

        var result = EstimatorService.Analyze(Sets.Of(measurements, correlations)).Value.Result;

        var caution = Assert.Single(result.Cautions, one => one.Code == "negative-weight");
        Assert.Equal([1], caution.Measurements);
        Assert.Contains("'B'", caution.Message);
    }

    [Theory]
    [InlineData("conservativeAverage")]
    [InlineData("jeffreysAverage")]
    public void Two_equal_peaks_are_fragile_and_the_left_one_is_taken(string method)
    {
        var estimate = Sets.Estimate(method, Sets.Pairs((20, 1), (0, 1)));

        Assert.InRange(estimate.Value, 0, 1);
        Assert.Equal(2, estimate.Details["modes"]);
        Assert.Contains("fragile-estimate", Codes(estimate));
    }

    [Theory]
    [InlineData(1_000, true)]
    [InlineData(1_000_000, false)]
    public void A_bootstrap_that_rests_on_rare_draws_moves_with_the_seed(int replicates, bool isFragile)
    {
        var measurements = Sets.Pairs((1, 1), (2, 1), (3, 1), (4, 1), (5, 1), (6, 1), (1000, 1));
        var options = new AnalysisOptions
        {
            Headline = MethodCatalogue.Get("bootstrapMedian"),
            Replicates = replicates,
        };

        var cautions = Sets.Analyze(measurements, options).Result.Cautions;

        Assert.Equal(isFragile, cautions.Any(caution => caution.Message.Contains("seed")));
    }

    private static string[] Codes(Estimate estimate) => [.. estimate.Cautions.Select(caution => caution.Code)];
}
