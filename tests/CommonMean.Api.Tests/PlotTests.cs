using System.Globalization;
using System.Text.Json.Nodes;
using System.Xml;
using System.Xml.Linq;
using CommonMean.Reports.Views.Means;

namespace CommonMean.Api.Tests;

[Collection(DefaultService.Name)]
public class PlotTests(ServiceProcess service)
{
    [Fact]
    public async Task The_plot_shows_the_set_and_keeps_markup_as_text()
    {
        var svg = await PlotAsync(
            """
            {"name":"<script>x^{2}</script>","unit":"a&b","measurements":[{"label":"\"<i>\u0001","value":1,"uncertainty":1},{"value":2,"uncertainty":1},
             {"value":9,"uncertainty":1,"included":false}],"options":{"perMeasurement":false}}
            """
        );

        Assert.Superset(
            new HashSet<string>
            {
                "<script>x^{2}</script>",
                "\"<i>",
                "Value (a&b)",
                "1.50 ± 0.87",
                "excluded, outlier, at 9",
            },
            Texts(svg).ToHashSet()
        );
        Assert.DoesNotContain(svg.Descendants(), node => node.Name.LocalName is "script" or "i" or "image");
    }

    [Fact]
    public async Task Points_stand_where_their_values_are_and_an_excluded_one_is_hollow()
    {
        var svg = await PlotAsync(
            """{"measurements":[{"value":1,"uncertainty":1},{"value":2,"uncertainty":1},{"value":3.5,"uncertainty":1,"included":false}]}"""
        );

        var points = Shapes(svg, "circle");
        Assert.Equal(["#000", "#000", "#fff"], points.Select(point => (string)point.Attribute("fill")!));
        double[] x = [.. points.Select(point => (double)point.Attribute("cx")!)];
        Close.Relative(1.5, (x[2] - x[1]) / (x[1] - x[0]), 1e-3);
    }

    [Fact]
    public async Task One_far_value_runs_off_the_scale_and_is_stated()
    {
        var sets = (await service.PostAsync("/v1/sets", File.ReadAllBytes(Repository.PathTo("docs/cs137.csv")))).Ok();

        var svg = await PlotAsync(sets["sets"]![0]!.ToJsonString());

        Assert.Contains("outlier, at 9715", Texts(svg));
        Assert.All(Ticks(svg), tick =>
            Assert.InRange(double.Parse(tick, CultureInfo.InvariantCulture), 10_400, 11_700)
        );
    }

    [Fact]
    public async Task Long_labels_stay_different_and_nothing_has_an_id_or_an_e_for_a_power_of_ten()
    {
        var start = new string('x', 60);
        var svg = await PlotAsync(
            $$$"""
            {"measurements":[{"label":"{{{start}}}1","value":6.6743e-11,"uncertainty":1e-15},{"label":"{{{start}}}2","value":6.6744e-11,"uncertainty":1e-15},
             {"label":"{{{start}}}a{{{start}}}","value":6.6745e-11,"uncertainty":1e-15},{"label":"{{{start}}}b{{{start}}}","value":6.6745e-11,"uncertainty":1e-15}],
             "options":{"methods":["combined","graybillDeal"]}}
            """
        );

        Assert.Equal(4, Texts(svg).Where(text => text.StartsWith('x')).Distinct().Count());
        Assert.Contains("×10⁻¹¹", svg.Value);
        Assert.DoesNotMatch("e-1|graybillDeal", svg.Value);
        Assert.Empty(svg.Descendants().Attributes("id"));
    }

    [Fact]
    public async Task At_phone_width_everything_lies_inside_the_picture()
    {
        var svg = await PlotAsync(Calls.Oort(), "/v1/common-mean/plot?width=340");

        Assert.Equal(340, (double)svg.Attribute("width")!);
        Assert.All(Shapes(svg, "text"), text => Assert.InRange((double)text.Attribute("x")!, 0, 340));
        Assert.Contains("14.21 ± 0.79", Texts(svg));
    }

    [Fact]
    public void The_ideogram_has_the_reference_density()
    {
        var cases = JsonNode.Parse(File.ReadAllText(Repository.PathTo("tests/Data/further.json")))!.AsArray();
        var kaon = cases.Single(one => (string)one!["id"]! == "kaon-mass")!;
        var rows = kaon["request"]!["measurements"]!
            .AsArray()
            .Select(one => ((double)one!["value"]!, (double)one["uncertainty"]!, (double)one["uncertainty"]!));
        var expected = kaon["ideogram"]!;

        var ideogram = new Ideogram(rows, mean: 0);

        Assert.All(expected["at"]!.AsArray().Zip(expected["density"]!.AsArray()), point =>
            Close.Within((double)point.Second!, ideogram.Density((double)point.First!), (double)expected["tolerance"]!)
        );
    }

    [Theory]
    [InlineData("/v1/common-mean/plot?kind=ideogram", "", "adds a Gaussian")]
    [InlineData("/v1/common-mean/plot", "\"headline\":\"derSimonianLaird\"", "hidden scatter, τ = ")]
    [InlineData("/v1/common-mean/plot", "\"expand\":2", "U with k = 2")]
    [InlineData("/v1/equivalence/plot", "", "Triangles are not equivalent")]
    [InlineData("/v1/proficiency/plot", "\"assignedValue\":14,\"assignedUncertainty\":0,\"sigma\":1", "Score z")]
    [InlineData("/v1/coverage/plot", "\"trials\":200", "200 simulated sets")]
    public async Task Each_figure_says_what_it_shows(string route, string options, string words) =>
        Assert.Contains(words, string.Join(' ', Texts(await PlotAsync(Calls.Oort(options), route))));

    [Theory]
    [InlineData("kind=pie", "kind")]
    [InlineData("sort=colour", "sort")]
    [InlineData("min=2&max=1", "max")]
    [InlineData("width=10", "width")]
    public async Task A_bad_parameter_is_named(string query, string place) =>
        (await service.PostAsync($"/v1/common-mean/plot?{query}", Calls.Oort())).AssertFault(place, "");

    [Theory]
    [InlineData(6.6743e-11, 1.5e-15)]
    [InlineData(429228004229873, 0.2)]
    [InlineData(1e300, 1e298)]
    [InlineData(1e300, 1e-300)]
    [InlineData(0, 1e-300)]
    [InlineData(-1e16, 1e-3)]
    public async Task Ticks_stay_short_and_distinct_at_any_magnitude(double value, double uncertainty)
    {
        var svg = await PlotAsync(
            FormattableString.Invariant(
                $$"""{"measurements":[{"label":"a","value":{{value}},"uncertainty":{{uncertainty}}},{"label":"b","value":{{value - uncertainty}},"uncertainty":{{uncertainty}}}]}"""
            )
        );
        var ticks = Ticks(svg);

        Assert.InRange(ticks.Length, 2, 12);
        Assert.Distinct(ticks);
        Assert.All(ticks, tick => Assert.InRange(tick.Length, 1, 9));
    }

    [Fact]
    public async Task Many_values_are_ranked_in_a_bounded_picture()
    {
        var ranked = await PlotAsync(Calls.SetOf(200));
        double[] heights = [.. Shapes(ranked, "circle").Select(point => (double)point.Attribute("cy")!)];
        Assert.NotEmpty(heights);
        Assert.Equal(heights.OrderDescending(), heights);
        Assert.InRange((double)ranked.Attribute("height")!, 300, 600);

        var thinned = await PlotAsync(Calls.SetOf(50_000));
        Assert.Contains("200 of 50000", string.Join(' ', Texts(thinned)));
        Assert.InRange(thinned.ToString().Length, 1, 200_000);
    }

    [Theory]
    [InlineData("forest")]
    [InlineData("ideogram")]
    public async Task The_band_of_a_result_with_two_sides_has_both(string kind)
    {
        // Equal values with +4 −1 give a mean whose sides are in the same ratio.
        const string One = """{"value":10,"uncertaintyPlus":4,"uncertaintyMinus":1}""";
        var svg = await PlotAsync(
            $$"""{"measurements":[{{One}},{{One}}],"options":{"headline":"pdg"} }""",
            $"/v1/common-mean/plot?kind={kind}"
        );

        var corners = ((string)Shapes(svg, "polygon")[0].Attribute("points")!).Split(' ', ',');
        var (low, high) = (XmlConvert.ToDouble(corners[0]), XmlConvert.ToDouble(corners[2]));
        var centre = (double)Shapes(svg, "circle")[0].Attribute("cx")!;
        Close.Relative(4, (high - centre) / (centre - low), 1e-2);
    }

    private static XElement[] Shapes(XElement svg, string name) =>
        [.. svg.Descendants().Where(node => node.Name.LocalName == name)];

    private static string[] Ticks(XElement svg) =>
        [.. Texts(svg).Where(text => double.TryParse(text.Replace('−', '-'), CultureInfo.InvariantCulture, out _))];

    private static IEnumerable<string> Texts(XElement svg) =>
        svg.Descendants().Where(node => node.Name.LocalName == "text").Select(node => node.Value.Trim());

    private async Task<XElement> PlotAsync(string body, string route = "/v1/common-mean/plot")
    {
        var answer = await service.PostAsync(route, body);
        Assert.True(answer.MediaType == "image/svg+xml", answer.Text);
        return XElement.Parse(answer.Text);
    }
}
