using CommonMean.Tests.Linear;

namespace CommonMean.Tests;

public class PeriodTests
{
    private static readonly SetOptions Degrees = new() { Period = 360 };

    public static TheoryData<int> Seeds => Sets.Seeds(6);

    [Theory]
    [InlineData(359, 3, 1)]
    [InlineData(357, 1, 359)]
    [InlineData(359, 1, 0)]
    [InlineData(-3, 1, -1)]
    [InlineData(179, -177, -179)]
    [InlineData(179, -179, 180)]
    [InlineData(721, 3, 2)]
    public void The_mean_lies_in_the_range_of_the_values_and_its_interval_moves_with_it(
        double first,
        double second,
        double mean
    )
    {
        var result = EstimatorService.Analyze(Fits.Set(Sets.Pairs((first, 1), (second, 1)), Degrees)).Value.Result;

        Close.Within(mean, result.Value, 1e-12);
        Close.Within(mean, (result.Lower + result.Upper) / 2, 1e-12);
        Assert.InRange(result.Upper - result.Lower, 1, 60);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Every_question_gives_what_it_gives_far_from_the_end_of_the_circle(int seed)
    {
        var plain = Fits.Random(seed);
        var wrapped = plain.Select(m => m.With((m.Value + 350) % 360, m.Uncertainty));

        var expected = Figures(Fits.Set(plain), given: 9);
        var actual = Figures(Fits.Set(wrapped, Degrees), given: 359);

        Assert.All(actual.Values, value => Assert.InRange(value, 0, 360));
        foreach (var (before, after) in expected.Values.Zip(actual.Values))
            Close.Within(0, Math.IEEERemainder(after + 10 - before, 360), 1e-9);
        foreach (var (before, after) in expected.Others.Zip(actual.Others))
            Close.Within(before, after, 1e-9);
    }

    [Fact]
    public void Angles_keep_their_digits()
    {
        Measurement[] two =
        [
            new(ExactNumber.Parse("359.99999999999999999997"), 1e-20),
            new(ExactNumber.Parse("1e-20"), 1e-20),
        ];

        var result = EstimatorService.Analyze(Fits.Set(two, Degrees)).Value.Result;

        Close.Within(-1e-20, result.ExactValue!.Value.Minus(360), 1e-26);
    }

    [Fact]
    public void A_value_over_a_quarter_period_away_is_named()
    {
        var analysis = EstimatorService.Analyze(Fits.Set(Sets.Pairs((1, 1), (359, 1), (130, 5)), Degrees)).Value;

        Assert.Equal([2], analysis.Warnings.Single(warning => warning.Code == "wide-angles").Measurements);
    }

    [Fact]
    public void Values_without_a_mean_direction_are_refused()
    {
        var opposed = Sets.Pairs((0, 1), (120, 1), (240, 1));

        MeasurementSet.Prepare(opposed, Degrees).AssertFault("options.period", "cancel");
        MeasurementSet
            .Prepare(opposed[1..], Degrees with { Transform = Transform.Log })
            .AssertFault("options.period", "logarithms");
        MeasurementSet
            .Prepare(opposed[1..], Degrees with { SeveralQuantities = true })
            .AssertFault("options.period", "adjustment");
        MeasurementSet.Prepare(Sets.Pairs((1e15, 1)), Degrees).AssertFault("measurements[0].value", "1e12");
    }

    private static (double[] Values, double[] Others) Figures(MeasurementSet set, double given)
    {
        var analysis = EstimatorService.Analyze(set, Fits.EveryMethod).Value;
        var outliers = EstimatorService.FindOutliers(set).Value;
        var scores = EstimatorService.ScoreProficiency(set).Value;
        var trend = EstimatorService.FitTrend(set).Value;
        var subgroups = EstimatorService.CompareSubgroups(set).Value;
        EquivalenceOptions[] references =
        [
            new(),
            new() { Drift = true },
            new() { ReferenceValue = given, ReferenceUncertainty = 1 },
        ];
        var comparisons = Array.ConvertAll(references, options =>
            EstimatorService.CompareToReference(set, options).Value
        );
        return (
            [
                .. analysis.Estimates.Select(estimate => estimate.Value),
                .. outliers.LeaveOneOut.Select(rest => rest.Value),
                scores.AssignedValue,
                .. trend.Measurements.Select(one => one.Fitted!.Value),
                .. subgroups.Subgroups.Select(one => one.Mean.Result.Value),
                .. comparisons.Select(one => one.Reference.Value),
            ],
            [
                .. analysis.Estimates.Select(estimate => estimate.Uncertainty),
                .. scores.Scores.Select(score => score.Z),
                trend.Coefficients[1].Result.Value,
                subgroups.Differences[0].Difference.Result.Value,
                .. comparisons.SelectMany(one => one.Unilateral).Select(degree => degree.En),
            ]
        );
    }
}
