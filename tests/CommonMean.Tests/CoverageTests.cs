using MathNet.Numerics.Distributions;

namespace CommonMean.Tests;

public class CoverageTests
{
    private static readonly Measurement[] Unequal = Sets.Pairs((0, 1), (0, 2), (0, 3), (0, 5));
    private static readonly Measurement[] Equal = Sets.Pairs((0, 2), (0, 2), (0, 2), (0, 2));

    [Fact]
    public void Classical_is_exact_without_hidden_scatter()
    {
        var record = Simulate("classical", Unequal, new CoverageOptions { Tau = [0] });
        var sigma = Sets.PlainSums(Unequal).Sigma1;

        Close.Within(0.95, record.Coverage, 4 * record.StandardError);
        Close.Relative(Math.Sqrt(0.95 * 0.05 / 40_000), record.StandardError, 0.05);
        Close.Relative(1.959963984540054 * sigma, record.MedianHalfWidth, 1e-12);
        Close.Relative(sigma, record.RmsUncertainty, 1e-12);
        Close.Relative(sigma, record.RmsError, 0.015);
    }

    [Fact]
    public void Least_squares_is_exact_for_equal_uncertainties_at_any_tau()
    {
        var record = Simulate("leastSquares", Equal, new CoverageOptions { Tau = [6], ConfidenceLevel = 0.9 });
        Close.Within(0.9, record.Coverage, 4 * record.StandardError);
    }

    [Fact]
    public void Classical_falls_short_by_the_amount_theory_gives()
    {
        var record = Simulate("classical", Equal, new CoverageOptions { Tau = [6] });
        Close.Within(2 * Normal.CDF(0, 1, 1.959964 / Math.Sqrt(10)) - 1, record.Coverage, 4 * record.StandardError);
    }

    [Fact]
    public void Student_covers_a_single_value_whose_uncertainty_is_estimated()
    {
        var record = Simulate(
            "classical",
            [new Measurement(0, 1) { DegreesOfFreedom = 3 }],
            new CoverageOptions { Tau = [0] }
        );
        Close.Within(0.95, record.Coverage, 4 * record.StandardError);
    }

    [Theory]
    [InlineData(ScatterDistribution.Normal, 0.6827)]
    [InlineData(ScatterDistribution.Laplace, 0.7569)]
    [InlineData(ScatterDistribution.StudentT3, 0.8183)]
    public void Each_distribution_has_its_own_mass_within_one_deviation(ScatterDistribution distribution, double mass)
    {
        // At unit variance that mass is 1 − e^−√2 for Laplace, and ½ + 1/π for t3.
        var laboratories = new Diagnostics.Coverage.SimulatedLaboratories(
            new Samples.Sample(Sets.Pairs((0, 1))),
            distribution
        );
        var random = new Random(1);
        Close.Within(
            mass,
            Enumerable.Range(0, 40_000).Average(_ => Math.Abs(laboratories.Draw(random, 1e6).Centre) <= 1e6 ? 1.0 : 0),
            0.009
        );
    }

    [Fact]
    public async Task The_answer_is_the_same_on_one_thread_in_any_order_and_beside_other_methods()
    {
        var options = new CoverageOptions { Trials = 1_000 };
        var parallel = Figures(EstimatorService.SimulateCoverage(Sets.Of(Unequal), options).Value);
        var oneThread = new TaskFactory(new ConcurrentExclusiveSchedulerPair().ExclusiveScheduler);
        var alone = options with { Methods = [MethodCatalogue.Get("combined")] };

        Assert.Equal(
            parallel,
            Figures(
                await oneThread.StartNew(() =>
                    EstimatorService.SimulateCoverage(Sets.Of(Unequal.Reverse()), alone).Value
                )
            )
        );
        Assert.NotEqual(
            parallel,
            Figures(EstimatorService.SimulateCoverage(Sets.Of(Unequal), options with { Seed = 2 }).Value)
        );
        Assert.Equal([0, 2.5, 7.5], parallel.Select(figures => figures.Tau));

        static (double Tau, double, double, double)[] Figures(CoverageReport report) =>
            [
                .. from scenario in report.Scenarios
                from record in scenario.Methods
                where record.Method.Id == "combined"
                select (scenario.Tau, record.Coverage, record.MedianHalfWidth, record.RmsError),
            ];
    }

    [Fact]
    public void A_costly_method_is_skipped_with_a_number_of_trials_that_does_fit()
    {
        var options = new CoverageOptions
        {
            Methods = [MethodCatalogue.Get("hierarchicalBayes"), MethodCatalogue.Get("median")],
            Budget = TimeSpan.FromSeconds(0.1),
        };
        var skipped = Assert.Single(EstimatorService.SimulateCoverage(Sets.Of(Unequal), options).Value.Skipped);
        var fitting = int.Parse(
            string.Concat(skipped.Reason.Where(char.IsAsciiDigit)),
            System.Globalization.CultureInfo.InvariantCulture
        );

        Assert.Equal("hierarchicalBayes", skipped.Method);
        Assert.Empty(
            EstimatorService.SimulateCoverage(Sets.Of(Unequal), options with { Trials = fitting }).Value.Skipped
        );
        Assert.Single(
            EstimatorService.SimulateCoverage(Sets.Of(Unequal), options with { Trials = fitting + 1 }).Value.Skipped
        );
    }

    private static MethodCoverage Simulate(string method, Measurement[] measurements, CoverageOptions options) =>
        EstimatorService
            .SimulateCoverage(
                Sets.Of(measurements),
                options with
                {
                    Methods = [MethodCatalogue.Get(method)],
                    Trials = 40_000,
                }
            )
            .Value.Scenarios.Single()
            .Methods.Single();
}
