using System.Runtime.Intrinsics;
using CommonMean.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace CommonMean.Tests;

/// <summary>The fiducial interval and the hierarchical models, against closed forms and each other.</summary>
public class HiddenScatterTests
{
    public static TheoryData<int> Seeds => Sets.Seeds(40);

    [Fact]
    public void For_equal_values_the_fiducial_interval_is_the_classical_one()
    {
        var measurements = Sets.Pairs((3, 1), (3, 0.2), (3, 5));

        AssertSame(Sets.Estimate("classical", measurements), Sets.Estimate("fiducial", measurements), 1e-9);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(30)]
    [InlineData(20_000)]
    public void As_the_uncertainties_vanish_the_fiducial_interval_is_Students(int count)
    {
        var random = new Random(count);
        Measurement[] measurements =
        [
            .. Enumerable.Range(0, count).Select(i => new Measurement(random.NextDouble(), 1e-9 * (1 + i % 7))),
        ];

        var student = Sets.Estimate("arithmeticMean", measurements);
        var fiducial = Sets.Estimate("fiducial", measurements);

        Close.Within(student.Lower, fiducial.Lower, 1e-6 * student.Uncertainty);
        Close.Within(student.Upper, fiducial.Upper, 1e-6 * student.Uncertainty);
    }

    [Fact]
    public void The_fiducial_interval_holds_where_the_combined_one_does_not()
    {
        var options = new CoverageOptions
        {
            Methods = [MethodCatalogue.Get("fiducial"), MethodCatalogue.Get("combined")],
            Tau = [1],
            Trials = 4_000,
        };
        var set = Sets.Of(Sets.Pairs((0, 0.1), (0, 1), (0, 1), (0, 1), (0, 1)));

        var records = EstimatorService.SimulateCoverage(set, options).Value.Scenarios[0].Methods;

        Assert.InRange(records[0].Coverage, 0.93, 0.97);
        Assert.InRange(records[1].Coverage, 0.27, 0.39);
    }

    [Fact]
    public void An_error_that_all_share_adds_to_the_fiducial_variance_of_equal_values()
    {
        double[][] correlations =
        [
            [1, 0.5],
            [0.5, 1],
        ];
        var set = Sets.Of(Sets.Pairs((3, 2), (3, 2)), correlations);

        var analysis = EstimatorService.Analyze(set, Sets.QuickMethods).Value;

        Close.Relative(Math.Sqrt(3), analysis.By("fiducial").Uncertainty, 1e-9);
    }

    // The second integrates μ exactly, so this tries the grid, also on ties and on one overwhelming weight.
    [Theory]
    [MemberData(nameof(Seeds))]
    public void Without_degrees_of_freedom_the_Consensus_Builders_model_is_hierarchicalBayes(int seed)
    {
        var measurements = Array.ConvertAll(Sets.Random(seed, minCount: 3), m => new Measurement(
            m.Value,
            m.Uncertainty
        ));

        var exact = Sets.Estimate("hierarchicalBayes", measurements);

        AssertSame(exact, Sets.Estimate("consensusBuilderGauss", measurements), 0.01);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_grid_finds_the_spike_where_two_very_precise_values_agree(int seed)
    {
        var random = new Random(seed);
        double[] uncertainties = [1, 1, 1, 1, Math.Pow(1e-6, random.NextDouble()), 1e-5, 3e-6];
        var measurements = Array.ConvertAll(uncertainties, s => new Measurement(Normal.Sample(random, 0, s), s));

        var exact = Sets.Estimate("hierarchicalBayes", measurements);

        AssertSame(exact, Sets.Estimate("consensusBuilderGauss", measurements), 0.01);
    }

    [Fact]
    public void The_vector_normal_tail_matches_the_scalar_one()
    {
        foreach (var z in Generate.LinearSpaced(641, -30, 34))
            Close.Relative(Normal.CDF(0, 1, -z), Lanes.NormalTail(Vector256.Create(z))[0], 1e-9);
    }

    [Fact]
    public void Too_much_work_is_skipped_with_the_remedy()
    {
        var measurements = Enumerable.Range(0, 400).Select(i => new Measurement(i % 7, 1));
        var options = new AnalysisOptions
        {
            Methods = [MethodCatalogue.Get("adaptiveWeightedAverage")],
            Replicates = Limits.MaxReplicates,
        };

        Assert.Contains("lower replicates", Assert.Single(Sets.Analyze(measurements, options).Skipped).Reason);
    }

    private static void AssertSame(Estimate expected, Estimate actual, double share)
    {
        var tolerance = share * expected.Uncertainty;
        Close.Within(expected.Value, actual.Value, tolerance, "value");
        Close.Within(expected.Uncertainty, actual.Uncertainty, tolerance, "uncertainty");
        Close.Within(expected.Lower, actual.Lower, tolerance, "lower");
        Close.Within(expected.Upper, actual.Upper, tolerance, "upper");
    }
}
