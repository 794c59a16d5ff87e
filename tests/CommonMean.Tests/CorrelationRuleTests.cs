using CommonMean.Tests.Linear;

namespace CommonMean.Tests;

public class CorrelationRuleTests
{
    // Each has the uncertainty 5, of which syst is 0.64 of the variance.
    private const double Share = 0.64;

    private static readonly Measurement[] Three = [Of("1", "X", "a"), Of("2", "X", "b"), Of("3", "Y", "b")];

    private static readonly Dictionary<string, (SetOptions Options, double[] Expected)> Cases = new()
    {
        ["within a label"] = (Rules(new CorrelationRule(0.5, CorrelationScope.Label)), [0.5, 0, 0]),
        ["within a subgroup"] = (Rules(new CorrelationRule(0.5, CorrelationScope.Subgroup)), [0, 0, 0.5]),
        ["within a quantity"] = (Rules(new CorrelationRule(0.5, CorrelationScope.Quantity)), [0.5, 0.5, 0.5]),
        ["a component"] = (Rules(new CorrelationRule(1, CorrelationScope.Label, " SYST")), [Share, 0, 0]),
        ["a later rule wins"] = (Rules(new(0.5, CorrelationScope.Label), new(0.2, null)), [0.2, 0.2, 0.2]),
        ["a pair wins"] = (
            Rules(new CorrelationRule(0.2, null)) with
            {
                CorrelationPairs = [new("3", "1", -0.1)],
            },
            [0.2, -0.1, 0.2]
        ),
        ["a whole pair wins over a component's rule"] = (
            Rules(new CorrelationRule(1, null, "syst")) with
            {
                CorrelationPairs = [new("1", "2", 0.1)],
            },
            [0.1, Share, Share]
        ),
        ["all win over a number"] = (
            Rules(new CorrelationRule(1, CorrelationScope.Label, "syst")) with
            {
                ComponentCorrelations = new Dictionary<string, ComponentCorrelation> { ["syst"] = new(0.5) },
                CorrelationPairs = [new("2", "3", 0, "syst")],
            },
            [Share, Share / 2, 0]
        ),
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    // A pair's u(d)² is 2s²(1 − r), which shows each correlation by itself.
    [Theory]
    [MemberData(nameof(Names))]
    public void Rules_and_pairs_give_each_pair_its_correlation(string name)
    {
        var (options, expected) = Cases[name];

        var pairs = EstimatorService
            .CompareToReference(Fits.Set(Three, options), new() { Bilateral = true })
            .Value.Bilateral;

        foreach (var (correlation, pair) in expected.Zip(pairs))
            Close.Within(
                correlation,
                1 - Math.Pow(pair.Degree.Uncertainty, 2) / 50,
                1e-13,
                $"{pair.First}, {pair.Second}"
            );
    }

    [Fact]
    public void A_rule_for_a_component_keeps_the_budget()
    {
        var set = Fits.Set(Three, Rules(new CorrelationRule(1, null, "syst")));

        var budget = EstimatorService.Analyze(set).Value.Budget;

        Close.Relative(Math.Sqrt(3), budget[0].Uncertainty, 1e-13);
        Close.Relative(4, budget[1].Uncertainty, 1e-13);
    }

    [Fact]
    public void A_rule_must_match_a_pair()
    {
        var apart = Three.Select(m => m with { Label = m.Id });

        MeasurementSet
            .Prepare(apart, Rules(new CorrelationRule(0.5, CorrelationScope.Label)))
            .AssertFault("correlationRules[0]", "matches no pair", "same label");
        Prepare(Rules(new CorrelationRule(0.5, null, "sys"))).AssertFault("correlationRules[0].component", "'syst'");
        Prepare(Rules(new CorrelationRule(1.5, null))).AssertFault("correlationRules[0].correlation", "-1 to 1");
    }

    [Fact]
    public void An_unknown_or_repeated_id_is_refused()
    {
        Prepare(Pairs(new CorrelationPair("1", "9", 0.5))).AssertFault("correlationPairs[0].second", "'9'");
        Prepare(Pairs(new CorrelationPair("1", "1", 0.5))).AssertFault("correlationPairs[0].second", "two different");
        Prepare(Pairs(new("1", "2", 0.5), new("2", "1", 0.4))).AssertFault("correlationPairs[1]", "repeated");
        MeasurementSet
            .Prepare([.. Three, Three[0]], Pairs(new CorrelationPair("1", "2", 0.5)))
            .AssertFault("measurements[3].id", "measurements[0]");
    }

    [Fact]
    public void A_covariance_that_is_not_positive_definite_is_refused()
    {
        Prepare(Rules(new CorrelationRule(1, CorrelationScope.Label)))
            .AssertFault("correlationRules", "not positive definite", "measurements[1]");
        Prepare(Rules(new CorrelationRule(-0.9, null, "syst")))
            .AssertFault("correlationRules", "not positive definite", "'syst'");
    }

    [Fact]
    public void A_component_may_be_impossible_by_itself_if_the_sum_is_definite() =>
        Assert.True(Prepare(Rules(new CorrelationRule(-0.7, null, "syst"))).Succeeded);

    [Fact]
    public void What_is_said_twice_with_no_precedence_is_refused()
    {
        double[][] identity =
        [
            [1, 0, 0],
            [0, 1, 0],
            [0, 0, 1],
        ];
        var ofComponent = Rules(new CorrelationRule(0.5, null, "syst"));
        var matrices = new Dictionary<string, ComponentCorrelation> { ["syst"] = new(identity) };

        Prepare(ofComponent with { Correlations = identity }).AssertFault("correlationRules", "not both");
        Prepare(ofComponent with { ComponentCorrelations = matrices })
            .AssertFault("correlationRules[0].component", "matrix");
        Prepare(Rules(new(0.5, null, "syst"), new(0.2, CorrelationScope.Label)))
            .AssertFault("correlationRules", "only one");
    }

    [Fact]
    public void Rules_and_pairs_have_their_limits()
    {
        CorrelationRule rule = new(0.1, null);

        Assert.True(Prepare(Rules([.. Enumerable.Repeat(rule, Limits.MaxCorrelationRules)])).Succeeded);
        Prepare(Rules([.. Enumerable.Repeat(rule, Limits.MaxCorrelationRules + 1)]))
            .AssertFault("correlationRules", "100");
        Prepare(Pairs(new CorrelationPair[Limits.MaxCorrelationPairs + 1])).AssertFault("correlationPairs", "100000");
        MeasurementSet
            .Prepare(Enumerable.Repeat(Three[0], Limits.MaxCorrelatedByRules + 1), Rules(rule))
            .AssertFault("correlationRules", "2000");
    }

    private static Measurement Of(string id, string label, string subgroup) =>
        Measurement.FromComponents(10, [new("stat", 3), new("syst", 4)]).Value with
        {
            Id = id,
            Label = label,
            Subgroup = subgroup,
            Quantity = "q",
        };

    private static SetOptions Rules(params CorrelationRule[] rules) => new() { CorrelationRules = rules };

    private static SetOptions Pairs(params CorrelationPair[] pairs) => new() { CorrelationPairs = pairs };

    private static Outcome<MeasurementSet> Prepare(SetOptions options) => MeasurementSet.Prepare(Three, options);
}
