using static CommonMean.Tests.Series.Simulated;

namespace CommonMean.Tests.Series;

/// <summary>A gross blunder is named where it changed the outcome, and nowhere else.</summary>
public class SeriesBlunderTests
{
    private const string Code = "gross-blunder";

    [Theory]
    [InlineData(4, 100)]
    [InlineData(10, 100)]
    [InlineData(25, 1e17)]
    public void A_refusal_names_the_blunder_and_no_source(int days, double size)
    {
        var all = Planted(Sources(days, "ABC"), ("C", 2, size));

        var fault = Assert.Single(EstimatorService.CombineSeries(MeasurementSeries.Create(all).Value).Faults);

        Assert.Equal($"measurements[{2 * days + 2}].value", fault.Path);
        Assert.Contains("gross blunder: 'C' at '2'", fault.Message);
        Assert.Contains("Exclude", fault.Message);
    }

    [Fact]
    public void A_blunder_that_expels_good_quantities_is_named_in_place_of_a_drift()
    {
        var report = Planted(Sources(1_000, "ABC"), ("C", 7, 7_000)).Combine(new() { Scales = false });

        var good = report.Quantities.Count(one => !one.UsedInFit) - 1;
        Assert.Equal([Code, "many-left-out"], report.Warnings.Select(warning => warning.Code));
        Assert.Equal([2_007], report.Warnings[0].Measurements);
        Assert.Contains($"{good} good quantities left", report.Warnings[0].Message);
        Assert.DoesNotContain("drift", report.Warnings[1].Message);
    }

    [Theory]
    [InlineData(12)]
    [InlineData(1_000)]
    public void A_blunder_that_stays_in_the_fit_is_named_and_its_exclusion_mends_the_factor(double size)
    {
        var all = Planted(Sources(22, "ABC"), ("C", 7, size));

        var report = all.Combine();
        var mended = all.Select((one, index) => one with { Included = index != 51 }).Combine();

        Assert.True(report.Quantities[7].UsedInFit);
        Assert.Equal([51], Named(report));
        Assert.Matches("too large for .*'C'", report.Warnings[0].Message);
        Assert.Empty(Named(mended));
        Assert.InRange(mended.Source("C").Scale, 1, 1.5);
    }

    [Fact]
    public void Blunders_that_hide_each_other_are_all_named()
    {
        var all = Planted(Sources(25, "ABCD"), ("B", 1, 500), ("C", 3, 1_000), ("C", 5, 1_000), ("C", 9, -60));

        Assert.Equal([26, 53, 55, 59], Named(all.Combine()));
    }

    [Fact]
    public void A_blunder_is_found_beside_a_source_that_scatters_far_more()
    {
        var all = Days(22, seed: 2, [.. "ABCD".Select(Plain), Plain('E') with { Factor = 200 }]);

        Assert.Equal([7], Named(Planted(all, ("A", 7, 100)).Combine()));
    }

    [Fact]
    public void Of_two_sources_both_values_are_named() =>
        Assert.Equal([7, 27], Named(Planted(Sources(20, "AB"), ("B", 7, 1_000)).Combine()));

    [Theory]
    [InlineData(true, 1e6)]
    [InlineData(false, 100)]
    public void A_blunder_that_leaves_alone_is_not_warned_of(bool scales, double size)
    {
        var report = Planted(Sources(300, "ABC"), ("C", 7, size)).Combine(new() { Scales = scales });

        Assert.Equal("7", Assert.Single(report.Quantities, one => !one.UsedInFit).Name);
        Assert.Empty(report.Warnings);
    }

    [Fact]
    public void Clean_series_have_none_even_with_wrong_uncertainties()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 500; trial++)
        {
            var centres = "ABCDE"[..random.Next(2, 6)]
                .Select(label => Plain(label) with { Factor = random.Next(1, 5) });
            var series = MeasurementSeries.Create(Days(random.Next(3, 40), trial, [.. centres])).Value;

            var outcome = EstimatorService.CombineSeries(series, new() { Scales = trial % 3 > 0 });

            Assert.DoesNotContain(outcome.Faults, fault => fault.Message.Contains("Exclude or correct"));
            Assert.Empty(outcome.Succeeded ? Named(outcome.Value) : []);
        }
    }

    private static Centre Plain(char label) => new($"{label}", Offset: label - 'A') { Has = _ => true, Spread = 1 };

    private static List<Measurement> Sources(int days, string labels) => Days(days, seed: 1, [.. labels.Select(Plain)]);

    private static IEnumerable<Measurement> Planted(
        List<Measurement> all,
        params (string Label, int Day, double Size)[] blunders
    ) =>
        all.Select(one =>
            one.With(
                one.Value + blunders.Where(b => b.Label == one.Label && $"{b.Day}" == one.Quantity).Sum(b => b.Size)
            )
        );

    private static IEnumerable<int> Named(SeriesReport report) =>
        report.Warnings.Where(warning => warning.Code == Code).SelectMany(warning => warning.Measurements);
}
