using System.Globalization;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using CommonMean.Api.Tests.Commands;

namespace CommonMean.Api.Tests.Questions;

/// <summary>Subgroups, trends and adjustments over HTTP and on the command line.</summary>
[Collection(DefaultService.Name)]
public sealed class FitTests(ServiceProcess service)
{
    private const string Network = "from,to,value,uncertainty\nA,B,2.0,0.1\nB,C,3.0,0.1\nA,C,5.3,0.1\n";

    private static readonly Dictionary<string, JsonNode> Cases = new[] { "linear", "adjustments" }
        .SelectMany(name => JsonNode.Parse(File.ReadAllText(Repository.PathTo($"tests/Data/{name}.json")))!.AsArray())
        .ToDictionary(one => (string)one!["id"]!, one => one!);

    public static TheoryData<string> Ids => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Ids))]
    public async Task Every_reference_case_holds_and_can_be_shown(string id)
    {
        var (route, request) = ((string)Cases[id]["route"]!, Cases[id]["request"]!.ToJsonString());
        var answer = await service.PostAsync(route, request);
        if (Cases[id]["status"] is { } status)
        {
            var detail = (string)answer.Problem((int)status)["detail"]!;
            Assert.All(Cases[id]["names"]!.AsArray(), name => Assert.Contains((string)name!, detail));
            return;
        }

        var tree = answer.Ok();
        foreach (var (path, expected) in Cases[id]["expect"]!.AsObject())
        {
            var found = At(tree, path) ?? At(tree, path.Replace("exactValue", "value"));
            if (expected is JsonArray pair)
                Assert.True(Math.Abs(Exact(found!).Minus(Exact(pair[0]!))) <= (double)pair[1]!, $"{path} is {found}");
            else
                Assert.Equal(expected!.ToJsonString(), found?.ToJsonString());
        }

        var blocks = await service.PostAsync($"{route}/blocks", request);
        Assert.Contains(blocks.Ok()["blocks"]!.AsArray(), block => (string)block!["kind"]! == "figure");
        Assert.DoesNotMatch("NaN|Infinity|∞", blocks.Text);
    }

    [Theory]
    [InlineData("subgroups", "\"subgroup\":\"a\"", "", "", "measurements[1].subgroup", "Is missing")]
    [InlineData("trend", "\"covariate\":1", "", "", "measurements[1].covariate", "covariate")]
    [InlineData("trend", "\"covariate\":1", "\"date\":\"2024-01-01\"", "", "measurements[1].date", "mixed")]
    [InlineData(
        "trend",
        "\"covariate\":1",
        "\"covariate\":2",
        "\"options\":{\"degree\":4}",
        "options.degree",
        "from 1 to 3"
    )]
    [InlineData(
        "trend",
        "\"covariate\":1",
        "\"covariate\":2",
        "\"options\":{\"atDates\":[\"1 May\"]}",
        "options.atDates[0]",
        "ISO 8601"
    )]
    [InlineData(
        "trend",
        "\"covariate\":1",
        "\"covariate\":2",
        "\"options\":{\"headline\":\"median\"}",
        "options.headline",
        "one of"
    )]
    [InlineData("adjustment", "\"quantity\":\"A\"", "", "", "measurements[1].quantity", "Is missing")]
    [InlineData(
        "adjustment",
        "\"quantity\":\"A\"",
        "\"terms\":{\"A\":1,\"A\":2}",
        "",
        "measurements[1].terms.A",
        "repeated"
    )]
    [InlineData(
        "adjustment",
        "\"quantity\":\"A\"",
        "\"quantity\":\"A\"",
        "\"derived\":[{\"name\":\"d\"}]",
        "derived[0].terms",
        "required"
    )]
    [InlineData(
        "adjustment",
        "\"quantity\":\"A\"",
        "\"quantity\":\"B\"",
        "\"options\":{\"fixed\":\"A=1,5\"}",
        "options.fixed",
        "decimal point"
    )]
    [InlineData(
        "common-mean",
        "",
        "",
        "\"correlationRules\":[{\"within\":\"label\"}]",
        "correlationRules[0].correlation",
        "required"
    )]
    [InlineData(
        "common-mean",
        "",
        "",
        "\"correlationRules\":[{\"correlation\":0.5,\"within\":\"label\"}]",
        "correlationRules[0]",
        "label"
    )]
    [InlineData("outliers", "", "", "\"correlationRules\":[null]", "correlationRules[0]", "an object")]
    [InlineData(
        "equivalence",
        "\"id\":\"a\"",
        "",
        "\"correlationPairs\":[{\"first\":\"a\",\"second\":\"b\",\"correlation\":0.5}]",
        "correlationPairs[0].second",
        "'b'"
    )]
    [InlineData(
        "common-mean",
        "",
        "",
        "\"correlationPairs\":[{\"first\":\"a\",\"second\":\"b\",\"correlation\":2}]",
        "correlationPairs[0].correlation",
        "from -1 to 1"
    )]
    public async Task Bad_input_has_its_place(
        string route,
        string first,
        string second,
        string beside,
        string path,
        string mention
    )
    {
        var body =
            $$"""{"measurements":[{"value":1,"uncertainty":1,{{first}}},{"value":2,"uncertainty":1,{{second}}}],{{beside}}}""";

        (await service.PostAsync($"/v1/{route}", body.Replace(",}", "}"))).AssertFault(path, mention);
    }

    // The loop misses by 0.3, so each of its three equal lines moves by 0.1.
    [Fact]
    public async Task A_table_takes_fixed_and_derived_quantities_as_text()
    {
        using var command = new Command();
        var answer = await service.PostAsync(
            "/v1/adjustment/table?fixed=A=100&derived=step:C=1,B=-1&methods=",
            Network,
            "text/csv",
            ("Accept", "text/csv")
        );
        var printed = await command.RunAsync(
            "adjustment - --fixed A=100 --derived step:C=1,B=-1 --methods= --format csv",
            Network
        );

        Assert.Contains($"{answer.Rows[2]["value"]},{answer.Rows[2]["uncertainty"]}", printed.Output);
        Assert.Equal(["B", "C", "step"], answer.Rows.Select(row => row["quantity"]));
        Assert.Equal(
            [102.1, 105.2, 3.1],
            answer.Rows.Select(row => Math.Round(double.Parse(row["value"], CultureInfo.InvariantCulture), 10))
        );
        Close.Relative(0.5, double.Parse(answer.Rows[0]["correlation"], CultureInfo.InvariantCulture), 1e-12);
    }

    [Fact]
    public async Task A_report_on_an_adjustment_has_no_common_mean()
    {
        var set = Cases["levelling-ghilani12"]["request"]!.ToJsonString();
        var result = (await service.PostAsync("/v1/adjustment", set)).Ok()["quantities"]![0]!["result"]!["text"];

        var report = (await service.PostAsync("/v1/report", $$"""{"sets":[{{set}}],"adjustment":{} }""")).Text;

        Assert.Contains($"<td>{result}</td>", report);
        Assert.DoesNotContain("We combined", report);
    }

    [Theory]
    [InlineData("2024-01-01T00:00:00", "2024-01-01T00:00:50", "00:00:30")]
    [InlineData("2024-01-01T08:00", "2024-01-01T20:00", "12:00")]
    [InlineData("2024-01-01", "2024-01-10", "2024-01-0")]
    [InlineData("2024-01-01", "2024-12-31", "2024-07")]
    [InlineData("1950-01-01", "2024-01-01", "2000")]
    [InlineData("0001-01-01", "9999-12-31", "Modified Julian Date")]
    public async Task Dates_stand_on_the_axis(string first, string last, string tick)
    {
        var set =
            $$"""{"measurements":[{"date":"{{first}}","value":1,"uncertainty":1},{"date":"{{last}}","value":2,"uncertainty":1}]}""";

        var texts = XElement
            .Parse((await service.PostAsync("/v1/trend/plot", set)).Text)
            .Elements()
            .Select(shape => shape.Value);

        Assert.Contains(texts, text => text.StartsWith(tick, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("at=2025", true)]
    [InlineData("atDates=2024-07-01", false)]
    public async Task A_prediction_far_from_the_data_has_a_warning(string query, bool isFar)
    {
        var answer = await service.PostAsync(
            $"/v1/trend/table?{query}",
            "date,value,u\n2024-01-15,1,.1\n2024-06-01,3,.1\n"
        );

        Assert.Equal(isFar, answer.Ok()["results"]![0]!["trend"]!.WarningCodes().Contains("far-prediction"));
    }

    [Fact]
    public async Task Angles_are_drawn_together()
    {
        var svg = (
            await service.PostAsync("/v1/common-mean/plot", Cases["angles-359"]["request"]!.ToJsonString())
        ).Text;

        Assert.Contains(">−1<", svg);
        Assert.DoesNotContain("off the scale", svg);
    }

    private static ExactNumber Exact(JsonNode number) => ExactNumber.Parse(number.ToJsonString().Trim('"'));

    // In a list, a step is a position or an item's name.
    private static JsonNode? At(JsonNode tree, string path) =>
        path.Split('.')
            .Aggregate((JsonNode?)tree, (node, step) => node switch
                {
                    JsonArray items when int.TryParse(step, out var index) && index < items.Count => items[index],
                    JsonArray items => items.FirstOrDefault(item => (string?)item!["name"] == step),
                    _ => node?[step],
                });
}
