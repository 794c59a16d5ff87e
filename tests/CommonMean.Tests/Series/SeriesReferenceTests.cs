using System.Globalization;
using System.Reflection;
using System.Text.Json.Nodes;
using static CommonMean.Tests.Series.Simulated;

namespace CommonMean.Tests.Series;

/// <summary>
/// A series against figures that come from elsewhere: numpy, brute force, the adjustment, and the truth.
/// </summary>
public class SeriesReferenceTests
{
    public static TheoryData<string> Ids => [.. Cases().Select(one => (string)one!["id"]!)];

    [Theory]
    [MemberData(nameof(Ids))]
    public void Every_reference_case_holds(string id)
    {
        var reference = Cases().Single(one => (string)one!["id"]! == id)!;
        var request = reference["request"]!;
        var measurements = request["measurements"]!
            .AsArray()
            .Select(one =>
                One(
                    (string)one!["quantity"]!,
                    (string)one["label"]!,
                    (double)one["value"]!,
                    (double)one["uncertainty"]!
                )
            );
        if (reference["names"] is { } names)
        {
            Assert.Contains((string)names[0]!, Assert.Single(MeasurementSeries.Create(measurements).Faults).Message);
            return;
        }

        var report = measurements.Combine(
            new()
            {
                ReferenceLabel = (string?)request["options"]?["referenceLabel"],
                MinScale = (double?)request["options"]?["minScale"] ?? 1,
            }
        );
        foreach (var (path, expected) in reference["expect"]!.AsObject())
        {
            var actual = path.Split('.').Aggregate((object)report, Step);
            if (expected is JsonArray figure)
                Close.Within((double)figure[0]!, (double)actual, (double)figure[1]!, path);
            else
                Assert.Equal((bool)expected!, (bool)actual);
        }
    }

    [Theory]
    [InlineData(1, 1.0)]
    [InlineData(2, 0.1)]
    [InlineData(3, 0.7)]
    public void The_factors_are_those_of_the_plain_iteration(int seed, double minScale)
    {
        Centre[] centres = [.. Five[..3], new("low", 1, 0.5, 1.5), new("few", 0, 2) { Has = day => day < 6 }];
        var all = Days(45, seed, centres);
        var report = all.Combine(new() { MinScale = minScale });
        var inFit = all.Where((_, i) => report.Measurements[i].Quantity!.Value.UsedInFit);

        foreach (var (label, factor) in PlainIteration.Factors([.. inFit], minScale))
            Close.Relative(factor, report.Source(label).Scale, 1e-5, label);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Without_factors_it_is_the_adjustment_with_a_term_for_each_offset(int seed)
    {
        var all = Days(30, seed, [.. Five.Select(centre => centre with { Factor = 1 })]);
        var classical = new AnalysisOptions { Headline = MethodCatalogue.Classical };
        var withTerms = all.Select(one =>
            one with
            {
                Quantity = null,
                Terms = new Dictionary<string, double> { [one.Quantity!] = 1, [one.Label!] = 1 },
            }
        );
        var set = MeasurementSet.Prepare(withTerms, new() { SeveralQuantities = true }).Value;
        var known = new Dictionary<string, ExactNumber> { ["B"] = 0 };
        var adjusted = EstimatorService
            .Adjust(set, new() { Analysis = classical, Fixed = known })
            .Value.Quantities.ToDictionary(one => one.Name, one => one.Value.Result);

        var report = all.Combine(
            new()
            {
                Analysis = classical,
                Scales = false,
                ReferenceLabel = "B",
            }
        );

        foreach (var source in report.Sources.Where(source => source.Label != "B"))
        {
            Close.Within(adjusted[source.Label].Value, source.Offset, 1e-11);
            Close.Relative(adjusted[source.Label].Uncertainty, source.OffsetUncertainty, 1e-11);
        }

        foreach (var quantity in report.Quantities)
        {
            Close.Within(adjusted[quantity.Name].Value, quantity.Result.Value, 1e-11);
            Close.Relative(adjusted[quantity.Name].Uncertainty, quantity.Result.Uncertainty, 1e-11);
        }
    }

    [Fact]
    public void Planted_offsets_factors_and_blunders_are_recovered()
    {
        var all = Days(10_000, seed: 4, [.. Five.Select(centre => centre with { Has = _ => true })]);
        for (var day = 0; day < 10_000; day += 100)
            all[day] = all[day].With(all[day].Value + 60);

        var report = all.Combine();

        foreach (var centre in Five)
        {
            var source = report.Source(centre.Label);
            Close.Within(centre.Offset, source.Offset, 4 * source.OffsetUncertainty, centre.Label);
            Close.Relative(centre.Factor, source.Scale, 0.04, centre.Label);
        }

        Assert.Equal(
            Enumerable.Range(0, 100).Select(i => 100.0 * i),
            report.Quantities.Where(one => !one.UsedInFit).Select(one => one.Position)
        );
        Assert.InRange(report.Quantities.Count(HoldsTruth), 9_500, 10_000);
        Assert.Empty(report.Warnings);

        static bool HoldsTruth(SeriesQuantity one) =>
            one.Result.Lower < Truth((int)one.Position) && Truth((int)one.Position) < one.Result.Upper;
    }

    [Theory]
    [InlineData("combined")]
    [InlineData("median")]
    [InlineData("reml")]
    [InlineData("barlowLinearVariance")]
    [InlineData("graybillDeal")]
    public void Each_quantity_is_its_corrected_measurements_analysed_alone(string method)
    {
        var stated = Days(40, seed: 5, [.. Five.Select(centre => centre with { Has = _ => true })]);
        Measurement[] all = [.. stated.Select((one, i) => Skewed(one, 1) with { Included = i % 23 != 0 })];
        var options = new AnalysisOptions { Headline = MethodCatalogue.Get(method), Methods = [] };
        var report = all.Combine(new() { Analysis = options, Offsets = false });

        foreach (var quantity in report.Quantities)
        {
            int[] own = [.. Enumerable.Range(0, all.Length).Where(i => all[i].Quantity == quantity.Name)];
            var scaled = own.Select(i =>
                Skewed(stated[i], report.Source(all[i].Label!).Scale) with
                {
                    Included = all[i].Included,
                }
            );
            var alone = EstimatorService.Analyze(MeasurementSet.Create(scaled).Value, options).Value;

            Close.Within(alone.Result.Value, quantity.Result.Value, 1e-7);
            Close.Within(alone.Result.Upper, quantity.Result.Upper, 1e-7);
            Close.Relative(alone.Consistency!.ChiSquare, quantity.Consistency!.ChiSquare, 1e-9);
            foreach (var (expected, actual) in alone.Measurements.Zip(own.Select(i => report.Measurements[i])))
            {
                Close.Within(expected.Weight, actual.Weight, 1e-12);
                Close.Within(expected.NormalizedResidual!.Value, actual.NormalizedResidual!.Value, 1e-9);
                Assert.Equal(expected.IsOutlier, actual.IsOutlier);
            }
        }

        static Measurement Skewed(Measurement one, double scale) =>
            new(one.Value, 1.1 * scale * one.Uncertainty, 0.9 * scale * one.Uncertainty)
            {
                Quantity = one.Quantity,
                Label = one.Label,
                DegreesOfFreedom = 9,
            };
    }

    private static JsonArray Cases() =>
        JsonNode.Parse(File.ReadAllText(Repository.PathTo("tests/Data/series.json")))!.AsArray();

    private static object Step(object parent, string step) =>
        parent is System.Collections.IEnumerable list
            ? list.Cast<object>().ElementAt(int.Parse(step, CultureInfo.InvariantCulture))
            : parent
                .GetType()
                .GetProperty(step, BindingFlags.IgnoreCase | BindingFlags.Public | BindingFlags.Instance)!
                .GetValue(parent)!;
}
