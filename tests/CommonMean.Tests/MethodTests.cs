using CommonMean.Estimators.RandomEffects;

namespace CommonMean.Tests;

/// <summary>Single methods against brute force and closed forms.</summary>
public class MethodTests
{
    public static TheoryData<int> Seeds => Sets.Seeds(30);

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    [InlineData(6)]
    [InlineData(7)]
    public void The_total_median_equals_enumeration_of_all_resamples(int n)
    {
        var measurements = Sets.Random(13, n, n);
        var medians = Enumerable
            .Range(0, (int)Math.Pow(n, n))
            .Select(code =>
            {
                double[] resample =
                [
                    .. Enumerable
                        .Range(0, n)
                        .Select(place => measurements[code / (int)Math.Pow(n, place) % n].Value)
                        .Order(),
                ];
                return (resample[(n - 1) / 2] + resample[n / 2]) / 2;
            })
            .ToArray();
        var mean = medians.Average();

        var estimate = Sets.Estimate("totalMedian", measurements);

        Close.Within(mean, estimate.Value, 1e-10 * estimate.Uncertainty);
        Close.Relative(
            Math.Sqrt(medians.Average(median => (median - mean) * (median - mean))),
            estimate.Uncertainty,
            1e-9
        );
    }

    [Theory]
    [InlineData(20_000)]
    [InlineData(20_001)]
    public void For_a_large_uniform_grid_both_resampled_medians_have_the_deviation_of_theory(int n)
    {
        // The median of n uniform numbers has variance 1/4n.
        Measurement[] grid = [.. Enumerable.Range(0, n).Select(i => new Measurement((i + 0.5) / n, 1))];
        Close.Relative(0.5 / Math.Sqrt(n), Sets.Estimate("totalMedian", grid).Uncertainty, 1e-3);
        Close.Relative(0.5 / Math.Sqrt(n), Sets.Estimate("bootstrapMedian", grid).Uncertainty, 1e-2);
    }

    [Theory]
    [InlineData("bootstrapMedian")]
    [InlineData("extendedBootstrap")]
    public void A_bootstrap_follows_its_seed(string method)
    {
        Assert.Equal(Run(5), Run(5));
        Assert.NotEqual(Run(5), Run(6));

        double Run(long seed) => Sets.Analyze(Sets.Random(3), Sets.QuickMethods with { Seed = seed }).By(method).Value;
    }

    [Fact]
    public void The_extended_bootstrap_of_two_values_is_their_normal_midpoint()
    {
        var estimate = Sets.Estimate("extendedBootstrap", Sets.Pairs((0, 3), (10, 4)));
        Close.Within(2.5, estimate.Uncertainty, 0.02);
        Close.Within(5 - 1.96 * 2.5, estimate.Lower, 0.07);
        Close.Within(5 + 1.96 * 2.5, estimate.Upper, 0.07);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void No_tau_on_a_fine_grid_beats_reml(int seed)
    {
        var measurements = Sets.Random(seed);
        var found = Deviance(Sets.Estimate("reml", measurements).Details["tau"]);
        Assert.All(Enumerable.Range(0, 600), step =>
            Assert.True(found <= Deviance(1e-5 * Math.Exp(step * 0.03)) + 1e-9)
        );

        double Deviance(double tau)
        {
            Measurement[] widened =
            [
                .. measurements.Select(m => new Measurement(m.Value, double.Hypot(m.Uncertainty, tau))),
            ];
            var (_, sigma, chiSquare) = Sets.PlainSums(widened);
            return widened.Sum(m => 2 * Math.Log(m.Uncertainty)) + chiSquare - 2 * Math.Log(sigma);
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void No_true_variance_on_a_fine_grid_beats_the_root_chosen(int seed)
    {
        var random = new Random(seed);
        for (var trial = 0; trial < 30; trial++)
        {
            double t = Math.Pow(10, random.NextDouble() * 6 - 2),
                dSquared = t * Math.Pow(10, random.NextDouble() * 3 - 1),
                nu = random.Next(1, 6);
            var least = Enumerable.Range(0, 2_000).Min(step => Deviance(0.4 * Math.Exp(step * 0.008)));
            Assert.True(Deviance(TrueVariance.Ratio(dSquared, t, nu)) <= least + 1e-10);

            double Deviance(double theta) =>
                Math.Log(t + theta) + dSquared / (t + theta) + nu * (Math.Log(theta) + 1 / theta);
        }
    }

    [Fact]
    public void Bayes_follows_the_narrow_posterior_of_a_large_set()
    {
        // Values ±3 with s = 1 give τ² → 8 and u → 3/√n.
        Measurement[] measurements =
        [
            .. Enumerable.Range(0, 40_000).Select(i => new Measurement(i % 2 == 0 ? 3 : -3, 1)),
        ];
        var estimate = Sets.Estimate("hierarchicalBayes", measurements);
        Close.Relative(Math.Sqrt(8), estimate.Details["tau"], 1e-4);
        Close.Relative(3 / 200.0, estimate.Uncertainty, 1e-4);
        Close.Relative(1.959964 * 3 / 200, estimate.Upper, 1e-4);
    }

    [Fact]
    public void Algorithm_A_reaches_its_limit_when_most_values_are_equal()
    {
        var estimate = Sets.Estimate("algorithmA", Sets.Pairs((5, 1), (5, 1), (5, 1), (5, 1), (5, 1), (5, 1), (9, 1)));
        Assert.Equal((5, 0), (estimate.Value, estimate.Uncertainty));
    }

    [Fact]
    public void The_weighted_median_of_many_equal_weights_is_the_median() =>
        Assert.Equal(
            49_999.5,
            Sets.Estimate("weightedMedian", Enumerable.Range(0, 100_000).Select(i => new Measurement(i, 0.7))).Value
        );

    [Fact]
    public void The_median_is_exact_beside_a_precise_blunder() =>
        Assert.Equal(0.2, Sets.Estimate("median", Sets.Pairs((0.1, 1), (0.2, 1), (1e12, 0.1))).Value);

    [Fact]
    public void Graybill_Deal_has_Zhangs_uncertainty_only_above_two_degrees_of_freedom()
    {
        // Two equal weights w' = 1/2: √((1 + 2·2·¼/4)/1).
        Close.Relative(Math.Sqrt(1.25), WithDegrees(4).Details["zhangUncertainty"], 1e-14);
        Assert.Empty(WithDegrees(2).Details);

        static Estimate WithDegrees(double nu) =>
            Sets.Estimate("graybillDeal", Sets.Pairs((0, 1), (1, 1)).Select(m => m with { DegreesOfFreedom = nu }));
    }

    [Fact]
    public void A_method_past_its_limit_is_skipped_and_the_others_stand()
    {
        var options = new AnalysisOptions
        {
            Methods =
            [
                MethodCatalogue.Get("normalizedResiduals"),
                MethodCatalogue.Get("extendedBootstrap"),
                MethodCatalogue.Get("median"),
            ],
            Replicates = 1_000_000,
        };
        var analysis = Sets.Analyze(Sets.Random(3, 101, 101), options);

        Assert.Equal(["combined", "median"], analysis.Estimates.Select(estimate => estimate.Method.Id));
        Assert.Contains("at most 100", analysis.Skipped[0].Reason);
        Assert.Contains("replicates to at most 990099", analysis.Skipped[1].Reason);
    }
}
