using static CommonMean.Tests.Series.Simulated;

namespace CommonMean.Tests.Series;

/// <summary>How quantities match, what is refused, and what is warned of.</summary>
public class SeriesInputTests
{
    private static readonly Measurement[] Pair = [One("1", "A", 1), One("1", "B", 2)];

    [Theory]
    [InlineData("60001", "60001.00", true)]
    [InlineData("60001.5", "6.00015e4", true)]
    [InlineData("0", "-0.0", true)]
    [InlineData("60001.5", "60001.50000000000000000", true)]
    [InlineData("4295806720123456789", "4295806720123456789.0", true)]
    [InlineData("4295806720123456789", "4295806720123456790", false)]
    [InlineData("60001", "60001.01", false)]
    [InlineData("2024-03-01", "2024-03-01T01:00:00+01:00", true)]
    [InlineData("2024-03-01 12:00", "2024-03-01T12:00:00.000Z", true)]
    [InlineData("2024-03-01T12:00:00", "2024-03-01T12:00:00.0000001", false)]
    [InlineData("60370", "2024-03-01", false)]
    [InlineData("0016+731", "0016+731", true)]
    [InlineData("q2", " q2 ", true)]
    [InlineData("2024-03-01", "2024-03-01 ", true)]
    [InlineData("3C 48", "3c 48", false)]
    public void Numbers_and_dates_match_by_value(string first, string second, bool match)
    {
        Measurement[] all = [One(first, "A", 5), One(second, "B", 6), .. Pair];

        var quantity = all.Combine().Quantities[0];

        Assert.Equal((first, match ? 2 : 1), (quantity.Name, quantity.Count));
    }

    [Theory]
    [InlineData("7.5", "2", QuantityKind.Number, 7.5)]
    [InlineData("2024-03-01T12:00Z", "2024-03-02", QuantityKind.Date, 60370.5)]
    [InlineData("7.5", "Vega", QuantityKind.Name, 1)]
    public void A_quantity_has_its_place_on_an_axis(string first, string second, QuantityKind kind, double position)
    {
        var report = new[] { One(first, "A", 5), One(first, "B", 6), One(second, "B", 6) }.Combine();

        Assert.Equal((kind, position), (report.QuantityKind, report.Quantities[0].Position));
        Assert.Equal(("classical", null), (report.Quantities[1].Result.Method.Id, report.Quantities[1].Consistency));
    }

    [Fact]
    public void Bad_measurements_are_refused_with_their_place()
    {
        AssertRefused([Pair[0], One("2", "A", 2)], "measurements", "one source, 'A'");
        AssertRefused([Pair[0], Pair[1] with { Included = false }], "measurements", "one source, 'A'");
        AssertRefused([], "measurements", "No measurement");
        AssertRefused([One("2", "C", 2), .. Pair], "measurements", "links 'C' to 'A', 'B'");
        AssertRefused([One("1,0", "C", 2), .. Pair], "measurements", "'C' starts with '1,0', and 'A' starts with '1'");
        AssertRefused([.. Pair, One("1.0", "B", 2)], "measurements[2].quantity", "twice: here and in measurements[1]");
        AssertRefused([.. Pair, Pair[0] with { Quantity = null }], "measurements[2].quantity", "no quantity");
        AssertRefused([.. Pair, Pair[0] with { Label = " " }], "measurements[2].label", "no label");
        AssertRefused([.. Pair, One("1", "C", 9.99e99)], "measurements[2].value", "1e30 times");
        AssertRefused([.. Pair, One("1", "C", 1, 1e31)], "measurements[2].uncertainty", "1e30 times");
        AssertRefused(Enumerable.Range(0, 201).Select(i => One("1", $"S{i}", 1)), "measurements", "at most 200");
    }

    [Fact]
    public void Two_hundred_sources_are_taken()
    {
        var report = Days(40, seed: 1, [.. Enumerable.Range(0, 200).Select(i => new Centre($"S{i}", i))]).Combine();

        Assert.All(report.Sources.Index(), one => Close.Within(one.Index - 99.5, one.Item.Offset, 1));
    }

    [Fact]
    public void What_cannot_be_fitted_is_refused()
    {
        AssertRefused(Pair, "options.referenceLabel", "one of 'A', 'B'", new() { ReferenceLabel = "a" });
        AssertRefused(Pair, "options.referenceLabel", "no offsets", new() { ReferenceLabel = "A", Offsets = false });
        AssertRefused(Pair, "options.headline", "too slow", Headline("decisionTree"));
        AssertRefused(Pair, "options.headline", "Needs degrees of freedom", Headline("graybillDeal"));
        AssertRefused([Pair[0], One("1", "B", 1e17)], "measurements", "digits would be lost");
        Measurement[] conflicting = [.. Pair, One("2", "A", 1), One("2", "B", 100)];
        AssertRefused(conflicting, "measurements", "links 'B' to the other sources");
        Measurement[] weakLink = [.. Pair, One("2", "B", 1), One("2", "C", 1, 1e9), One("3", "C", 1), One("3", "D", 1)];
        AssertRefused(weakLink, "measurements", "differ too widely");
    }

    [Fact]
    public void A_source_with_few_quantities_keeps_its_uncertainties()
    {
        var report = Days(100, seed: 2, [.. Five, new("few", 1, 2) { Has = day => day < 8 }]).Combine();

        AssertWarns(report, "too-few-for-scale", "stays 1 for 'few':");
        Assert.Equal(1, report.Source("few").Scale);
    }

    [Fact]
    public void Sources_that_share_their_errors_are_named()
    {
        var all = Days(200, seed: 3, new("A") { Has = _ => true }, new("B"), new("C"));
        var copies = all.Where(one => one.Label == "A").Select(one => one with { Label = "copy" });

        AssertWarns(all.Concat(copies).Combine(), "scale-at-minimum", "for 'A', 'copy',");
        Assert.Empty(all.Combine().Warnings);
    }

    [Fact]
    public void The_source_behind_many_blunders_is_named()
    {
        var all = Days(100, seed: 4, new("A"), new("B"), new("C"), new("D"));
        var jumping = all.Select(one =>
            one is { Label: "C", Quantity: ['5' or '6', _] } ? one.With(one.Value + 15) : one
        );

        AssertWarns(jumping.Combine(new() { Scales = false }), "many-left-out", "is of 'C'");
    }

    [Fact]
    public void Epochs_that_mostly_do_not_match_are_pointed_out()
    {
        var all = Days(100, seed: 5, new("A") { Has = _ => true }, new("B") { Has = day => day < 30 });

        AssertWarns(
            all.Combine(),
            "quantities-unmatched",
            "70 of the 100 quantities have one source only, most often 'A'"
        );
    }

    [Fact]
    public void A_misprinted_epoch_or_label_is_pointed_out()
    {
        var all = Days(100, seed: 7, new("north"), new("B"), new("b"));
        SeriesOptions options = new() { Scales = false };

        Assert.Empty(all.Combine(options).Warnings);
        AssertWarns(all.Append(One("n/a", "B", 1)).Combine(options), "quantities-mixed", "numbers, but not 'n/a'");
        var misspelt = all.Select((one, i) => i < 3 ? one with { Label = "North." } : one);
        AssertWarns(misspelt.Combine(options), "labels-alike", "'North.', 'north' look alike");
    }

    [Fact]
    public void Factors_that_no_three_sources_tell_apart_are_pointed_out()
    {
        Centre middle = new("B", 0, 2) { Spread = 1, Has = _ => true };
        Centre[] chain =
        [
            middle with
            {
                Label = "A",
                Has = day => day < 99,
            },
            middle,
            middle with
            {
                Label = "C",
                Has = day => day >= 99,
            },
        ];

        AssertWarns(Days(200, seed: 6, chain).Combine(), "scales-confounded", "'A', 'B', 'C'");
    }

    [Fact]
    public void A_quantity_that_the_headline_does_not_take_gets_the_combined_mean()
    {
        Measurement[] all =
        [
            .. Pair.Select(one => one with { DegreesOfFreedom = 9 }),
            One("2", "A", 1),
            One("2", "B", 2),
        ];

        var report = all.Combine(Headline("graybillDeal") with { Scales = false });

        Assert.Equal(["graybillDeal", "combined"], report.Quantities.Select(one => one.Result.Method.Id));
        AssertWarns(report, "headline-skipped", "For '2': Needs degrees of freedom.");
    }

    private static SeriesOptions Headline(string id) =>
        new() { Analysis = new() { Headline = MethodCatalogue.Get(id) } };

    private static void AssertWarns(SeriesReport report, string code, string words)
    {
        Assert.Equal([code], report.Warnings.Select(warning => warning.Code));
        Assert.Contains(words, report.Warnings[0].Message);
    }

    private static void AssertRefused(
        IEnumerable<Measurement> all,
        string path,
        string words,
        SeriesOptions? options = null
    )
    {
        var series = MeasurementSeries.Create(all);
        var fault = Assert.Single(
            series.Succeeded ? EstimatorService.CombineSeries(series.Value, options).Faults : series.Faults
        );
        Assert.Equal(path, fault.Path);
        Assert.Contains(words, fault.Message);
    }
}
