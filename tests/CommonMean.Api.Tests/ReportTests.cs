using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace CommonMean.Api.Tests;

[Collection(DefaultService.Name)]
public class ReportTests(ServiceProcess service)
{
    private const string Route = "/v1/report";

    [Fact]
    public async Task A_report_has_the_sections_asked_for_and_loads_nothing()
    {
        var html = await ReportAsync(
            $$$"""{"title":"Oort","date":"1 May","sets":[{{{Calls.Oort()}}}],"equivalence":{},"coverage":{"trials":200}}"""
        );

        Assert.Equal(
            [
                "Result",
                "Data",
                "Comparison of methods",
                "Degrees of equivalence",
                "Coverage",
                "Methods paragraph",
                "References",
            ],
            Headings(html)
        );
        Assert.Contains("14.21 ± 0.79", html);
        Assert.Contains("arXiv:1110.6639", html);
        Assert.Equal(3, Regex.Count(html, "<svg"));
        Assert.DoesNotMatch("<script|src=|href=\"(?!data:)|url\\(", html);
    }

    [Fact]
    public async Task Several_sets_begin_with_a_summary() =>
        Assert.Equal("Summary", Headings(await ReportAsync($$"""{"sets":[{{Calls.Oort()}},{{Calls.SetOf(3)}}]}"""))[0]);

    [Fact]
    public async Task The_request_in_a_report_gives_the_same_report()
    {
        var first = await ReportAsync(
            """
            {"reading":["Typed in."],"proficiency":{"sigma":2e-17},"sets":[{"componentCorrelations":{"syst":0.5},"options":{"expand":2,"rounding":"pdg"},"measurements":[
              {"value":1.207507039343337831,"components":[{"name":"stat","uncertainty":5e-17},{"name":"syst","uncertainty":2e-17}]},
              {"value":1.207507039343337778,"components":[{"name":"stat","uncertainty":2e-17},{"name":"syst","uncertainty":1e-17}]},
              {"value":1.207507039343337880,"uncertainty":6e-17,"coverageFactor":2},
              {"value":1.207507039343337990,"uncertainty":3e-17,"included":false}]}]}
            """
        );

        var request = Calls.RequestIn(first);

        Assert.Contains("Uncertainty budget", Headings(first));
        Assert.Contains("1.207507039343337831", request);
        Assert.Equal(first, await ReportAsync(request));
    }

    [Fact]
    public async Task The_sections_follow_the_headline()
    {
        var set = Calls.Oort(""" "headline":"derSimonianLaird" """);
        var result = (string)(await service.PostAsync("/v1/common-mean", set)).Ok()["result"]!["text"]!;

        var html = await ReportAsync($$$"""{"sets":[{{{set}}}],"equivalence":{}}""");

        Assert.Contains($"The reference value is {result} (DerSimonian–Laird", html);
    }

    [Fact]
    public async Task Users_text_stays_text_in_HTML()
    {
        var html = await ReportAsync(WithTextEverywhere("<x>{{ 6 | times: 7 }}"));

        Assert.DoesNotContain("<x>", html);
        Assert.Contains("<h1>&lt;x&gt;{{ 6 | times: 7 }}</h1>", html);
    }

    [Fact]
    public async Task Users_text_stays_text_in_LaTeX()
    {
        var answer = await service.PostAsync(
            Route,
            WithTextEverywhere("\\input{a}^^5c%&_#$~\n"),
            Calls.Json,
            ("Accept", "application/x-latex")
        );

        Assert.Equal("application/x-latex", answer.MediaType);
        Assert.Contains(
            @"\textbackslash{}input\{a\}\textasciicircum{}\textasciicircum{}5c\%\&\_\#\$\textasciitilde{}",
            answer.Text
        );
        Assert.DoesNotMatch(@"\\input|\^\^|(?<!\\)[%#]|[\x00-\x09]", answer.Text);
    }

    [Theory]
    [InlineData("""{"sets":[]}""", "sets")]
    [InlineData(
        """{"sets":[{"measurements":[{"value":1,"uncertainty":-1}]}]}""",
        "sets[0].measurements[0].uncertainty"
    )]
    [InlineData("""{"sets":[{"measurements":[{"value":1,"uncertainty":1}]}],"equivalence":{}}""", "equivalence")]
    [InlineData(
        """{"sets":[{"measurements":[{"value":1,"uncertainty":1}]}],"coverage":{"trials":0}}""",
        "coverage.trials"
    )]
    public async Task A_fault_has_its_path(string request, string path) =>
        Assert.Equal([path], (await service.PostAsync(Route, request)).Problem(400)["errors"].Keys());

    [Fact]
    public async Task Too_many_measurements_are_refused() =>
        (await service.PostAsync(Route, $$"""{"sets":[{{Calls.SetOf(5_001)}}]}""")).AssertFault("sets", "5000");

    private static string WithTextEverywhere(string text)
    {
        var quoted = JsonValue.Create(text).ToJsonString();
        var set = $$"""
            {"name":{{quoted}},"unit":{{quoted}},"measurements":[{"label":{{quoted}},"value":90,"components":[{"name":{{quoted}},"uncertainty":1}]},
             {"value":2,"uncertainty":1},{"value":3,"uncertainty":1}]}
            """;
        return $$$"""{"title":{{{quoted}}},"date":{{{quoted}}},"reading":[{{{quoted}}}],"sets":[{{{set}}},{{{set}}}],"equivalence":{"bilateral":true},"proficiency":{}}""";
    }

    private static string[] Headings(string html) =>
        [.. Regex.Matches(html, "<h2>(.*?)</h2>").Select(match => match.Groups[1].Value)];

    private async Task<string> ReportAsync(string request)
    {
        var answer = await service.PostAsync(Route, request);
        Assert.True(answer.MediaType == "text/html", answer.Text);
        return answer.Text;
    }
}
