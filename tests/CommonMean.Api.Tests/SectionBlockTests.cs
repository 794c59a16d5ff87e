using System.Text.Json.Nodes;

namespace CommonMean.Api.Tests;

/// <summary>What people read about equivalence, proficiency, coverage and outliers.</summary>
[Collection(DefaultService.Name)]
public class SectionBlockTests(ServiceProcess service)
{
    [Theory]
    [InlineData("", "d (g)", "−1.00", "0.71", "1.41")]
    [InlineData("e3", "d (g)", "−1000", "710", "1410")]
    [InlineData("e-8", "d (10⁻⁹ g)", "−10.0", "7.1", "14.1")]
    [InlineData("e12", "d (10¹² g)", "−1.00", "0.71", "1.41")]
    public async Task A_difference_and_its_uncertainties_share_their_last_digit(
        string power,
        string header,
        string d,
        string u,
        string expanded
    )
    {
        var request = $$"""
            {"unit":"g","measurements":[{"value":9{{power}},"uncertainty":1{{power}} },{"value":11{{power}},"uncertainty":1{{power}} }]}
            """;

        var table = (await BlocksAsync("equivalence", request)).Single(IsTable);

        Assert.Equal(header, (string)table["items"]![1]!);
        Assert.Equal([d, u, expanded], Cells(table)[0][1..4]);
    }

    [Fact]
    public async Task Pairs_are_a_matrix_in_which_those_that_differ_are_marked()
    {
        const string Request = """
            {"measurements":[{"label":"A","value":0,"uncertainty":3},{"label":"B","value":1,"uncertainty":4},
             {"label":"C","value":11,"uncertainty":4}],"options":{"bilateral":true}}
            """;

        var matrix = (await BlocksAsync("equivalence", Request)).Last(IsTable);

        Assert.Equal(["Laboratory", "A", "B", "C"], matrix["items"]!.AsArray().Select(header => (string)header!));
        Assert.Equal(
            [
                ["A", "", "−1", "*−11"],
                ["B", "10", "", "−10"],
                ["C", "10", "11", ""],
            ],
            Cells(matrix)
        );
    }

    [Theory]
    [InlineData(12, 1)]
    [InlineData(13, 2)]
    public async Task On_paper_a_table_has_up_to_twelve_laboratories_and_no_pair_is_lost(int count, int tables)
    {
        var request = $$"""{"sets":[{{Calls.SetOf(count)}}],"equivalence":{"bilateral":true} }""";

        var report = (await service.PostAsync("/v1/report", request)).Text;

        var pairs = report.Split("Bilateral degrees of equivalence")[1].Split("<h2")[0];
        Assert.Equal(tables, pairs.Split("<table").Length - 1);
        Assert.Equal(count * (count - 1), pairs.Split("<td>").Skip(1).Count(cell => cell.Split("</td>")[0].Length > 0));
    }

    [Theory]
    [InlineData("", "“Fiducial interval” gives a safer")]
    [InlineData(""" "drift":true""", "“Mandel–Paule” gives a safer")]
    [InlineData(""" "drift":true,"reference":"mandelPaule" """, null)]
    [InlineData(""" "reference":"fiducial" """, null)]
    public async Task One_verdict_takes_the_place_of_the_warnings_about_scatter(string options, string? advice)
    {
        var request = $$"""
            {"measurements":[{"value":0,"uncertainty":0.1,"covariate":0},{"value":9,"uncertainty":1,"covariate":1},
             {"value":0,"uncertainty":0.1,"covariate":2},{"value":-9,"uncertainty":1,"covariate":3}],"options":{ {{options}} } }
            """;

        var blocks = await BlocksAsync("equivalence", request);

        Assert.DoesNotContain(blocks, block => (string)block["kind"]! == "warning");
        Assert.Equal(advice is not null, ((string)blocks[1]["text"]!).Contains(advice ?? "safer"));
    }

    [Fact]
    public async Task Of_many_pairs_only_the_worst_are_listed()
    {
        var blocks = await BlocksAsync("equivalence", Calls.SetOf(100, "\"bilateral\":true"));

        var listed = Cells(blocks.Last(IsTable));
        Assert.Equal(50, listed.Length);
        Assert.EndsWith("3.54", listed[0][^1]); // 10 over 2·√2
        Assert.Contains(blocks, block => ((string)block["text"]!).Contains("of 4950"));
    }

    [Theory]
    [InlineData("", "is the robust mean of 5 results, by Algorithm A")]
    [InlineData(""" "method":"qHampel","sigma":1""", "is the robust mean of 5 results, by Q/Hampel")]
    [InlineData(""" "assignedValue":14,"assignedUncertainty":0.1""", "with its standard uncertainty. It was given")]
    public async Task A_proficiency_test_leads_with_the_assigned_value_and_its_source(string options, string source)
    {
        var blocks = await BlocksAsync("proficiency", Calls.Oort(options));

        Assert.Equal("result", (string)blocks[0]["kind"]!);
        Assert.Contains(source, (string)blocks[1]["text"]!);
    }

    [Theory]
    [InlineData(1, true)]
    [InlineData(2, false)]
    public async Task A_signal_stands_out_and_a_caption_names_triangles_only_if_there_are_some(
        int sigma,
        bool hasSignal
    )
    {
        var request = Calls.Oort($"\"assignedValue\":14,\"assignedUncertainty\":0,\"sigma\":{sigma}");

        var rows = (await BlocksAsync("proficiency", request)).Single(IsTable)["rows"]!.AsArray();
        var figure = (await service.PostAsync("/v1/proficiency/plot", request)).Text;

        Assert.Equal(
            [null, null, hasSignal ? "alert" : null, null, null],
            rows.Select(row => (string?)row!["emphasis"])
        );
        Assert.Equal(hasSignal, figure.Contains("Triangles"));
    }

    // Of 50 exact intervals, 42 or fewer hold 0.3% of the time, and 43 or fewer 1.2%.
    [Theory]
    [InlineData(2000, "at least 92.5%")]
    [InlineData(50, "at least 86.0%")]
    public async Task Coverage_marks_the_methods_that_hold(int trials, string limit)
    {
        var request = Calls.Oort($$""" "methods":["classical","fiducial"],"trials":{{trials}}""");

        var blocks = await BlocksAsync("coverage", request);

        Assert.Contains(limit, (string)blocks[0]["text"]!);
        Assert.Equal(["no", "yes"], Cells(blocks.Single(IsTable)).Select(row => row[^1]));
    }

    [Theory]
    [InlineData("outliers", """ "unweighted":true""")]
    [InlineData("equivalence", """ "reference":"adaptiveWeightedAverage","coverageFactor":3,"replicates":1000""")]
    [InlineData("equivalence", """ "referenceValue":14,"referenceUncertainty":0.1,"bilateral":true""")]
    [InlineData("proficiency", """ "method":"qHampel" """)]
    [InlineData("coverage", """ "methods":["hartungKnapp","graybillDeal"],"trials":10""")]
    public async Task People_read_no_names_of_parameters_or_ids_of_methods(string question, string options)
    {
        var blocks = await BlocksAsync(question, Calls.Oort(options));

        var words = blocks.Where(block => (string)block["kind"]! != "figure").Select(block => (string)block["text"]!);
        var cells = blocks.Where(IsTable).SelectMany(Cells).SelectMany(row => row);
        Assert.DoesNotMatch(@"\b[a-z]+[A-Z]", string.Join(' ', words.Concat(cells)));
    }

    private static bool IsTable(JsonNode block) => (string)block["kind"]! == "table";

    private static string[][] Cells(JsonNode table) =>
        [.. table["rows"]!.AsArray().Select(row => row!["cells"]!.AsArray().Select(cell => (string)cell!).ToArray())];

    private async Task<JsonNode[]> BlocksAsync(string question, string request)
    {
        var answer = await service.PostAsync($"/v1/{question}/blocks", request);
        return [.. answer.Ok()["blocks"]!.AsArray().OfType<JsonNode>()];
    }
}
