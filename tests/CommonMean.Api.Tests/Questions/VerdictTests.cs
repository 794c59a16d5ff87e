using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using CommonMean.Api.Tests.Commands;

namespace CommonMean.Api.Tests.Questions;

/// <summary>The advice for programs, and the one paragraph for people.</summary>
[Collection(DefaultService.Name)]
public sealed class VerdictTests(ServiceProcess service)
{
    private const string Pcb28 =
        "34.30 1.03 60, 32.90 0.69 4, 34.53 0.83 18, 32.42 0.29 2, 31.90 0.40 13, 35.80 0.38 60";

    [Theory]
    [InlineData("10 1, 10.5 1, 9.8 1", "", null, null)]
    [InlineData("10 0.1, 14 1, 7 1, 13 1", "", "use-method", "fiducial")]
    [InlineData("10 1 2, 10.5 1 2, 9.8 1 2", "", "use-method", "fiducial")]
    [InlineData("10 0.1, 14 1, 7 1, 13 1", "\"headline\":\"fiducial\"", null, null)]
    [InlineData("10 1, 10.01 1, 10.02 1", "\"headline\":\"leastSquares\"", "use-method", "combined")]
    [InlineData("10 1 2", "", null, null)]
    [InlineData("10 1 - a, 10.5 1 - a, 9.8 1 - a, 20 1 - b, 20.5 1 - b", "", "split-subgroups", null)]
    [InlineData("10 1 - a, 10.5 1 - a, 9.8 1 - b, 10.1 1 - b", "", null, null)]
    [InlineData("10 1 - a, 10.5 1 - a, 9.8 1 - a, 20 1 - b, 20.5 1 - b", "\"unweighted\":true", null, null)]
    public async Task The_first_advice_that_applies_counts(string rows, string options, string? code, string? method)
    {
        var advice = (await service.PostAsync("/v1/common-mean", SetOf(rows, options))).Ok()["advice"];
        var ofBlock = (await VerdictAsync(SetOf(rows, options)))["advice"];

        Assert.Equal((code, method), ((string?)advice?["code"], (string?)advice?["method"]));
        Assert.Equal((code, method), ((string?)ofBlock?["code"], (string?)ofBlock?["method"]));
    }

    [Fact]
    public async Task On_PCB_28_one_paragraph_explains_the_advised_result()
    {
        using var command = new Command();
        var advised = (await service.PostAsync("/v1/common-mean", SetOf(Pcb28, "\"headline\":\"fiducial\""))).Ok()[
            "result"
        ]!["text"];

        var verdict = (string)(await VerdictAsync(SetOf(Pcb28)))["text"]!;
        var terminal = Regex.Replace((await command.RunAsync("analyze -", SetOf(Pcb28))).Output, @"\s+", " ");

        Assert.Contains($"Publish {advised}, by the fiducial interval, in place of 33.30 ± 0.70.", verdict);
        Assert.Contains("Its value differs because", verdict);
        Assert.Contains("Its uncertainty is about the same", verdict);
        Assert.Contains("no value is an outlier", verdict);
        Assert.Contains(verdict.Split("; the marks below")[0], terminal);
        Assert.Contains("To use it, add --headline fiducial.", terminal);
        Assert.DoesNotContain("Warning", terminal);
    }

    [Theory]
    [InlineData("10 1, 10.1 1, 10.2 1, 9.9 1, 30 1", "the farthest is No. 5")]
    [InlineData("10 1, 10.1 1, 10.2 1, 9.9 1, 10 1, 10 1, 10 1, 15 1", "The outlier is No. 8. Check the data first.")]
    [InlineData("359 1, 1 1, 358 1, 2 1", "angles without their period")]
    [InlineData("10 1, 10.001 1, 10 1", "far better than")]
    public async Task It_names_the_blunder_and_not_the_values_that_it_drags(string rows, string said) =>
        Assert.Contains(said, (string)(await VerdictAsync(SetOf(rows)))["text"]!);

    [Fact]
    public async Task A_subgroup_is_quoted_as_it_would_be_advised_alone()
    {
        const string First = "10 0.1 - a, 13 1 - a, 7 1 - a, 11 1 - a";
        var alone = (await service.PostAsync("/v1/common-mean", SetOf(First, "\"headline\":\"fiducial\""))).Ok();

        var verdict = (string)(await VerdictAsync(SetOf($"{First}, 120 1 - b, 121 1 - b, 120.5 1 - b")))["text"]!;

        Assert.Contains($"{alone["result"]!["text"]} for a", verdict);
        Assert.Contains("(Fiducial interval)", verdict);
    }

    [Theory]
    [InlineData("\"trend\":{}")]
    [InlineData("\"equivalence\":{\"drift\":true}")]
    public async Task A_report_on_drifting_sets_judges_the_laboratories_by_the_line(string section)
    {
        var rows = Enumerable
            .Range(1, 5)
            .Select(i => $$"""{"label":"L{{i}}","covariate":{{i}},"value":{{i}}.0{{i % 2}},"uncertainty":0.1}""");
        var set = $$"""{"measurements":[{{string.Join(',', rows)}}]}""";

        var report = (await service.PostAsync("/v1/report", $$"""{"sets":[{{set}},{{set}}],{{section}} }""")).Text;

        Assert.Contains("Laboratories by measurands", report);
        Assert.DoesNotContain(" *</td>", report);
        Assert.DoesNotContain("ublish this result", report);
        Assert.DoesNotContain("We combined", report);
    }

    [Fact]
    public async Task Advice_can_be_followed_and_no_text_contradicts_the_test()
    {
        var random = new Random(25);
        string[] headlines = ["combined", "classical", "leastSquares", "median", "derSimonianLaird", "pdg"];
        var (advised, narrow) = (0, 0);
        for (var round = 0; round < 120; round++)
        {
            var rows = string.Join(", ", Enumerable.Range(0, random.Next(2, 8)).Select(_ => RandomRow(random)));
            var set = SetOf(rows, $"\"headline\":\"{headlines[round % headlines.Length]}\"");
            var analysis = (await service.PostAsync("/v1/common-mean", set)).Ok();
            var blocks = (await service.PostAsync("/v1/common-mean/blocks", set)).Text;

            Assert.Equal(!(bool)analysis["consistency"]!["consistent"]!, blocks.Contains("scatter more than"));
            Assert.DoesNotMatch("the method fiducial|leastSquares|derSimonianLaird", blocks);
            narrow += blocks.Contains("only narrowly") ? 1 : 0;
            if (analysis["advice"]?["method"] is not { } method)
                continue;
            advised++;
            var followed = (await service.PostAsync("/v1/common-mean", SetOf(rows, $"\"headline\":\"{method}\""))).Ok();
            Assert.Contains($"ublish {((string)followed["result"]!["text"]!).Replace('-', '−')}", blocks);
        }

        Assert.True(advised > 10 && narrow > 5, $"{advised} advised, {narrow} narrow");
    }

    [Fact]
    public async Task A_trend_is_advised_when_its_uncertainties_differ_widely()
    {
        const string Set = """
            {"measurements":[{"covariate":1,"value":1,"uncertainty":0.1},{"covariate":2,"value":6,"uncertainty":1},
              {"covariate":3,"value":0,"uncertainty":1},{"covariate":4,"value":8,"uncertainty":1},{"covariate":5,"value":5,"uncertainty":0.1}]}
            """;

        var answer = (await service.PostAsync("/v1/trend", Set)).Ok();
        var verdict = (string)(await VerdictAsync(Set, "trend"))["text"]!;

        var slope = answer["coefficients"]![1]!;
        Assert.Equal("fiducial", (string?)answer["advice"]!["method"]);
        Assert.Contains($"{slope["estimates"]!["fiducial"]!["text"]} in place of {slope["result"]!["text"]}", verdict);
    }

    [Theory]
    [InlineData("", false)]
    [InlineData("\"methods\":[\"all\"]", false)]
    [InlineData("\"methods\":[\"all\",\"MEDIAN\"]", true)]
    public async Task A_figure_shows_the_headline_and_the_methods_named(string options, bool showsMedian)
    {
        var svg = (await service.PostAsync("/v1/common-mean/plot", Calls.Oort(options))).Text;

        Assert.Contains(">14.21 ± 0.79<", svg);
        Assert.Equal(showsMedian, svg.Contains(">Median"));
        Assert.DoesNotContain(">14.21 ± 0.44<", svg);
    }

    private static string RandomRow(Random random)
    {
        var uncertainty = Math.Pow(10, random.NextDouble() - 0.5);
        return FormattableString.Invariant($"{10 + 5 * uncertainty * (random.NextDouble() - 0.5):F3} {uncertainty:F3}");
    }

    /// <summary>Each row is a value and its uncertainty, and then its degrees of freedom and subgroup if it has them.</summary>
    private static string SetOf(string rows, string options = "")
    {
        string[] members = ["value", "uncertainty", "degreesOfFreedom", "subgroup"];
        var measurements = rows.Split(", ")
            .Select(row => members.Zip(row.Split(' ')).Where(cell => cell.Second != "-"));
        var objects = measurements.Select(cells =>
            $"{{{string.Join(',', cells.Select(cell => $"\"{cell.First}\":\"{cell.Second}\""))}}}"
        );
        return $$"""{"measurements":[{{string.Join(',', objects)}}],"options":{ {{options}} } }""";
    }

    private async Task<JsonNode> VerdictAsync(string set, string route = "common-mean") =>
        (await service.PostAsync($"/v1/{route}/blocks", set)).Ok()["blocks"]!
            .AsArray()
            .Single(block => (string?)block!["topic"] == "verdict")!;
}
