namespace CommonMean.Tests;

/// <summary>Each method's counted work, against what it predicts.</summary>
public class WorkTests
{
    public static TheoryData<string> Methods => [.. MethodCatalogue.All.Select(method => method.Id)];

    [Theory]
    [MemberData(nameof(Methods))]
    public void On_ordinary_sets_a_method_keeps_near_its_prediction_and_below_that_it_does_not_start(string id)
    {
        var method = MethodCatalogue.Get(id);
        var sets = method.IsSlow ? 5 : 40;
        var overruns = 0;
        for (var seed = 1; seed <= sets; seed++)
        {
            var set = Sets.Of(Sets.Ordinary(seed));
            var expected = method.ExpectedTime(set.Count, Sets.QuickMethods.Replicates);
            var options = Sets.QuickMethods with { Headline = method, Methods = [] };

            var withinTwice = Record.Exception(() =>
                EstimatorService.Analyze(set, options with { WorkLimit = 2 * expected })
            );
            overruns += withinTwice is null ? 0 : 1;
            Assert.Throws<WorkLimitException>(() =>
                EstimatorService.Analyze(set, options with { WorkLimit = expected / 2 })
            );
        }

        Assert.InRange(overruns, 0, method.IsSlow ? 1 : 4);
    }

    [Theory]
    [InlineData("rajeval", 500, 1)]
    [InlineData("reml", 1e28, 1)]
    [InlineData("linearPool", 1e28, 1e20)]
    public void A_hard_set_is_stopped_at_the_limit(string id, double step, double lastUncertainty)
    {
        var method = MethodCatalogue.Get(id);
        var set = Sets.Of(Sets.Pairs((0, 1), (step, 1), (2 * step, lastUncertainty)));
        var options = new AnalysisOptions { Methods = [method], Headline = MethodCatalogue.Get("classical") };

        var limit = 1.2 * method.ExpectedTime(set.Count, options.Replicates);

        Assert.Throws<WorkLimitException>(() => EstimatorService.Analyze(set, options with { WorkLimit = limit }));
    }

    [Fact]
    public void A_simulation_skips_a_method_whose_work_runs_past_the_budget_and_keeps_the_others()
    {
        var options = new CoverageOptions
        {
            Methods = [MethodCatalogue.Get("rajeval"), MethodCatalogue.Get("classical")],
            Tau = [0, 60],
            Trials = 2_000,
            Budget = TimeSpan.FromSeconds(0.2),
        };

        var report = EstimatorService.SimulateCoverage(Sets.Of(Sets.Pairs((0, 1), (0, 1), (0, 1))), options).Value;

        Assert.Equal(
            new SkippedMethod("rajeval", "Too costly for the time limit at τ = 60. Ask for fewer trials."),
            Assert.Single(report.Skipped)
        );
        Assert.All(report.Scenarios, scenario => Assert.Equal("classical", Assert.Single(scenario.Methods).Method.Id));
    }
}
