using System.Globalization;
using System.Xml.Linq;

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
                "Value  (a&b)",
                "1.50 ± 0.87",
                "excluded, outlier",
            },
            Texts(svg).ToHashSet()
        );
        Assert.DoesNotContain(svg.Descendants(), node => node.Name.LocalName is "script" or "i" or "image");

        // Two filled points, a hollow one and its ring; the hollow one lies seven times as far from the second as the first does.
        var points = svg.Descendants()
            .Where(node => node.Name.LocalName == "ellipse")
            .Select(node => (X: (double)node.Attribute("cx")!, Style: (string)node.Attribute("style")!))
            .ToArray();
        Assert.Equal(4, points.Length);
        Assert.Contains("fill:rgb(255,255,255)", points[2].Style);
        Close.Relative(7, (points[2].X - points[1].X) / (points[1].X - points[0].X), 1e-3);
    }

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
        var ticks = Texts(svg)
            .Where(text => double.TryParse(text.Replace('−', '-'), CultureInfo.InvariantCulture, out _))
            .ToArray();

        Assert.InRange(ticks.Length, 2, 12);
        Assert.Distinct(ticks);
        Assert.All(ticks, tick => Assert.InRange(tick.Length, 1, 9));
    }

    [Fact]
    public async Task Two_hundred_are_labelled_and_more_are_thinned_to_a_bounded_picture()
    {
        Assert.Contains("200", Texts(await PlotAsync(Calls.SetOf(200))));
        var thinned = await PlotAsync(Calls.SetOf(50_000));
        Assert.Contains(Texts(thinned), text => text.Contains("200 of 50000"));
        Assert.InRange(thinned.ToString().Length, 1, 200_000);
    }

    private static IEnumerable<string> Texts(XElement svg) =>
        svg.Descendants().Where(node => node.Name.LocalName == "text").Select(node => node.Value.Trim());

    private async Task<XElement> PlotAsync(string body)
    {
        var answer = await service.PostAsync("/v1/common-mean/plot", body);
        Assert.True(answer.MediaType == "image/svg+xml", answer.Text);
        return XElement.Parse(answer.Text);
    }
}
