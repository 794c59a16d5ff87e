using MathNet.Numerics.LinearAlgebra;

namespace CommonMean.Tests;

public class EquivalenceTests
{
    private static readonly Measurement[] Five = Sets.Pairs((10, 0.3), (14, 1), (9, 0.6), (13, 1.4), (11, 0.8));

    private static readonly double[][] Chained =
    [
        .. Enumerable
            .Range(0, 5)
            .Select(i => Enumerable.Range(0, 5).Select(j => Math.Pow(0.3, Math.Abs(i - j))).ToArray()),
    ];

    public static TheoryData<string> References => [.. EquivalenceOptions.References.Select(method => method.Id)];

    [Theory]
    [InlineData("classical", false)]
    [InlineData("reml", true)]
    [InlineData("powerModerated", false)]
    public void Leaving_one_out_is_excluding_each_in_turn(string reference, bool isCorrelated)
    {
        var correlations = isCorrelated ? Chained : null;
        var options = Options(reference);

        var leftOut = Compare(Five, options with { LeaveOneOut = true }, correlations).Unilateral;

        foreach (var (i, actual) in leftOut.Index())
        {
            var expected = Compare(
                [.. Five.Select((m, j) => m with { Included = j != i })],
                options,
                correlations
            ).Unilateral[i];
            Close.Relative(expected.Difference, actual.Difference, 1e-9);
            Close.Relative(expected.Uncertainty, actual.Uncertainty, 1e-9);
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Ignoring_tau_propagates_the_stated_covariance_through_the_same_weights(bool isCorrelated)
    {
        var set = Sets.Of(Five, isCorrelated ? Chained : null);
        var analysis = EstimatorService.Analyze(set, new() { Headline = MethodCatalogue.Get("mandelPaule") }).Value;
        var covariance = Matrix<double>.Build.Dense(5, 5, (i, j) =>
            (isCorrelated || i == j ? Chained[i][j] : 0) * Five[i].Uncertainty * Five[j].Uncertainty
        );

        var report = EstimatorService.CompareToReference(set, Options("mandelPaule") with { IgnoreTau = true }).Value;

        foreach (var (i, degree) in report.Unilateral.Index())
        {
            var slopes = Vector<double>.Build.Dense(5, j =>
                (i == j ? 1 : 0) - analysis.Measurements[j].ResultWeight!.Value
            );
            Close.Relative(Math.Sqrt(slopes * covariance * slopes), degree.Uncertainty, 1e-9);
            Close.Relative(Five[i].Value - analysis.Result.Value, degree.Difference, 1e-9);
        }
    }

    [Fact]
    public void The_power_moderated_reference_of_equal_values_gives_the_classical_uncertainties()
    {
        var report = Compare(Sets.Pairs((5, 2), (5, 2), (5, 2), (5, 2)), Options("powerModerated"));

        Assert.All(report.Unilateral, degree => Close.Relative(Math.Sqrt(3), degree.Uncertainty, 1e-12));
    }

    [Theory]
    [MemberData(nameof(References))]
    public void The_order_the_unit_and_a_shared_uncertainty_change_no_score(string reference)
    {
        var degrees = MethodCatalogue.Get(reference).NeedsDegreesOfFreedom ? 9 : double.PositiveInfinity;
        Measurement[] five = [.. Five.Select(m => m with { DegreesOfFreedom = degrees })];
        Measurement[] turned =
        [
            .. Enumerable
                .Reverse(Five)
                .Select(m => new Measurement(m.Value * 1e-90, m.Uncertainty * 1e-90) { DegreesOfFreedom = degrees }),
        ];
        foreach (var (leavesOut, ignoresTau) in new[] { (false, false), (false, true), (true, false), (true, true) })
        {
            var options = Options(reference) with { LeaveOneOut = leavesOut, IgnoreTau = ignoresTau, Bilateral = true };

            var before = Compare(five, options);
            var after = Compare(turned, options with { SharedUncertainty = 1e-89 });

            foreach (var (expected, actual) in before.Unilateral.Zip(after.Unilateral.Reverse()))
                Close.Within(expected.En, actual.En, 1e-7);
            Close.Within(before.Bilateral[0].Degree.En, -after.Bilateral[^1].Degree.En, 1e-7);
            Close.Relative(double.Hypot(before.Reference.Uncertainty, 10) * 1e-90, after.Reference.Uncertainty, 1e-7);
        }
    }

    [Fact]
    public void Too_few_to_leave_one_out_is_a_fault_of_that_option()
    {
        var options = Options("hierarchicalGauss") with { LeaveOneOut = true };

        var outcome = EstimatorService.CompareToReference(Sets.Of(Five[..3]), options);

        Assert.Equal("options.leaveOneOut", Assert.Single(outcome.Faults).Path);
    }

    private static EquivalenceOptions Options(string reference) =>
        new() { Reference = MethodCatalogue.Get(reference), Replicates = 2_000 };

    private static EquivalenceReport Compare(
        Measurement[] all,
        EquivalenceOptions options,
        double[][]? correlations = null
    ) => EstimatorService.CompareToReference(Sets.Of(all, correlations), options).Value;
}
