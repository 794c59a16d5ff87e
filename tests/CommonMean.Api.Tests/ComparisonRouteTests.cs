using System.Text.Json.Nodes;

namespace CommonMean.Api.Tests;

[Collection(DefaultService.Name)]
public class ComparisonRouteTests(ServiceProcess service)
{
    private const string Proficiency = "/v1/proficiency";
    private const string Given = """ "assignedValue":10,"assignedUncertainty":0,"sigma":0.2""";

    [Fact]
    public async Task Cs137_answers_the_combined_uncertainty_and_names_the_better_interval()
    {
        var file = File.ReadAllText(Repository.PathTo("docs/cs137.csv"));

        var analysis = (await service.PostAsync("/v1/common-mean/table", file, "text/csv")).Ok()["results"]![0]![
            "analysis"
        ]!;

        Assert.Equal("10988 ± 11", (string)analysis["result"]!["text"]!);
        Assert.Contains("understated-uncertainty", analysis.WarningCodes());
        Assert.Contains("fiducial", (string)analysis["result"]!["cautions"]![0]!["message"]!);
    }

    [Fact]
    public async Task All_leaves_out_the_slow_methods_unless_they_are_named()
    {
        var catalogue = (await service.GetAsync("/v1/methods")).Ok().AsArray();
        var slow = catalogue.Where(method => (bool)method!["slow"]!).Select(method => (string)method!["id"]!);
        var request = Calls.Oort(""" "methods":["all","hierarchicalGauss"],"headline":"decisionTree" """);

        var answer = (await service.PostAsync("/v1/common-mean", request)).Ok();

        var left = answer["skipped"]!.AsArray().Where(one => ((string)one!["reason"]!).Contains("by name"));
        Assert.Equal(slow.Except(["hierarchicalGauss", "decisionTree"]), left.Select(one => (string)one!["method"]!));
        Assert.Equal(catalogue.Count, answer["estimates"]!.AsObject().Count + answer["skipped"]!.AsArray().Count);
        Assert.All(catalogue, method => Assert.Matches(@"^\S.* \(\d{4}\), \S.*\.$", (string)method!["citation"]!));
    }

    [Theory]
    [InlineData("10.4", "satisfactory")]
    [InlineData("10.41", "warning")]
    [InlineData("9.41", "warning")]
    [InlineData("10.6", "action")]
    public async Task A_score_on_a_limit_gets_the_signal_that_its_decimals_give(string value, string signal)
    {
        var score = (await ScoreAsync($$"""{"value":{{value}}}""", Given)).Ok()["scores"]![0]!;

        Assert.Equal(signal, (string)score["signal"]!);
        Assert.Null(score["zeta"]);
    }

    [Fact]
    public async Task En_takes_each_laboratorys_own_expanded_uncertainty()
    {
        const string Three =
            """{"value":11,"uncertainty":3,"coverageFactor":3},{"value":11,"uncertainty":1},{"value":11}""";

        var scores = (await ScoreAsync(Three, Given)).Ok()["scores"]!.AsArray();

        Assert.Equal([1 / 3.0, 0.5, null], scores.Select(score => (double?)score!["en"]));
        Assert.Equal([1.0, 1.0, null], scores.Select(score => (double?)score!["zeta"]));
    }

    [Fact]
    public async Task An_uncertain_assigned_value_moves_the_signal_to_z_prime()
    {
        var answer = (
            await ScoreAsync("""{"value":19}""", """ "assignedValue":10,"assignedUncertainty":4,"sigma":3""")
        ).Ok();

        Assert.Equal("zPrime", (string)answer["signalScore"]!);
        Assert.Equal("satisfactory", (string)answer["scores"]![0]!["signal"]!);
    }

    [Theory]
    [InlineData("1.00000000000000000003", "1.00000000000000000001", "1e-20", "none", 2)]
    [InlineData("20", "10", "1", "log", 0.6931471805599453)]
    public async Task Scores_keep_every_digit_and_take_logarithms(
        string x,
        string assigned,
        string sigma,
        string transform,
        double z
    )
    {
        var options =
            $$""" "assignedValue":{{assigned}},"assignedUncertainty":0,"sigma":{{sigma}},"transform":"{{transform}}" """;

        var answer = (await ScoreAsync($$"""{"value":{{x}}}""", options)).Ok();

        Close.Relative(z, (double)answer["scores"]![0]!["z"]!, 1e-12);
    }

    [Theory]
    [InlineData("""{"value":1},{"value":2}""", "", "options.assignedValue", "at least 3")]
    [InlineData("""{"value":1},{"value":1},{"value":1}""", "", "options.sigma", "Give sigma")]
    [InlineData("""{"value":1}""", """ "assignedValue":1,"sigma":1""", "options.assignedUncertainty", "Give 0")]
    [InlineData("""{"value":1}""", """ "sigma":0""", "options.sigma", "greater than 0")]
    [InlineData(
        """{"value":1e300}""",
        """ "assignedValue":0,"assignedUncertainty":0,"sigma":1e-300""",
        "measurements[0]",
        "units"
    )]
    public async Task A_test_that_cannot_be_scored_says_what_to_give(
        string measurements,
        string options,
        string path,
        string mention
    ) => (await ScoreAsync(measurements, options)).AssertFault(path, mention);

    [Theory]
    [InlineData(Proficiency, "scores", "")]
    [InlineData("/v1/equivalence", "unilateral", """ "bilateral":true""")]
    public async Task CSV_has_the_figures_of_the_JSON_answer_and_keeps_labels_as_text(
        string route,
        string list,
        string options
    )
    {
        var request = Calls.Oort(options).Replace("\"A\"", "\"=1+1\"");
        var json = (await service.PostAsync(route, request)).Ok();

        var csv = await service.PostAsync(route, request, Calls.Json, ("Accept", "text/csv"));

        var rows = csv
            .Text.Split("\r\n", StringSplitOptions.RemoveEmptyEntries)
            .Skip(1)
            .Select(row => row.Split(','))
            .ToArray();
        JsonNode?[] expected = [.. json[list]!.AsArray(), .. json["bilateral"]?.AsArray() ?? []];
        Assert.Equal("text/csv", csv.MediaType);
        Assert.Equal("'=1+1", rows[0][1]);
        Assert.Equal(
            expected.Select(row => (double)row!["difference"]!),
            rows.Select(row => (double)JsonNode.Parse(row[3])!)
        );
    }

    private Task<Answer> ScoreAsync(string measurements, string options) =>
        service.PostAsync(Proficiency, $$"""{"measurements":[{{measurements}}],"options":{ {{options}} } }""");
}
