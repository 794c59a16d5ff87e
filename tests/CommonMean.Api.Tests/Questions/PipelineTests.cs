using System.Text.Json.Nodes;
using CommonMean.Api.Tests.Commands;

namespace CommonMean.Api.Tests.Questions;

/// <summary>What a pipeline needs in order to join an answer to its rows, and to act on a fault.</summary>
[Collection(DefaultService.Name)]
public class PipelineTests(ServiceProcess service)
{
    private const string TwoKeys = "site,method,x,u\nN,=a,1,1\nN,=a,3,1\nS,b,oops,1\n";

    [Fact]
    public async Task Several_group_columns_give_keys_also_to_a_bad_set_and_a_column_each()
    {
        const string Path = "/v1/common-mean/table?group=site,method&methods=";
        var items = (await service.PostAsync(Path, TwoKeys)).Ok()["results"]!;
        var csv = await service.PostAsync(Path, TwoKeys, "text/csv", ("Accept", "text/csv"));

        Assert.Equal("""{"site":"N","method":"=a"}""", items[0]!["keys"]!.ToJsonString());
        Assert.Equal("""{"site":"S","method":"b"}""", items[1]!["keys"]!.ToJsonString());
        Assert.Equal([("N", "'=a"), ("S", "b")], csv.Rows.Select(row => (row["site"], row["keys.method"])));
    }

    [Fact]
    public async Task A_warning_and_a_pair_have_the_ids_and_rows_of_their_measurements()
    {
        const string File = "# a title\nkey,x,u\na,1,1\nb,2,1\nc,30,1\n";
        var answer = (await service.PostAsync("/v1/equivalence/table?id=key&bilateral=true", File)).Ok();

        var equivalence = answer["results"]![0]!["equivalence"]!;
        var warning = equivalence["warnings"]![0]!;
        Assert.Equal(("""["c"]""", "[5]"), (warning["ids"]!.ToJsonString(), warning["rows"]!.ToJsonString()));
        Assert.EndsWith(
            """
            "firstId":"b","firstRow":4,"secondId":"c","secondRow":5}
            """,
            equivalence["bilateral"]![2]!.ToJsonString()
        );
    }

    [Fact]
    public async Task A_report_on_a_file_uses_the_files_rows()
    {
        using var command = new Command();
        await command.RunAsync("analyze - --report a.html", "# a title\n\nx,u\n1,1\n2,1\n30,1\n");

        Assert.Contains("the farthest is row 6", command.Read("a.html"));
        Assert.Contains("<th scope=\"row\">row 6</th><td>6</td><td>30</td>", command.Read("a.html"));
    }

    [Fact]
    public async Task Equivalence_tells_the_files_coverage_factor_from_the_answers()
    {
        const string Path = "/v1/equivalence/table";
        const string File = "x,U\n1,2\n3,2\n";

        var suggested = (await service.PostAsync(Path, File)).Problem(400)["suggestions"]![0]!["parameters"]!;
        var answer = (await service.PostAsync($"{Path}?tableCoverageFactor=2&resultCoverageFactor=3", File)).Ok();

        Assert.Equal("""{"tableCoverageFactor":"2"}""", suggested.ToJsonString());
        Assert.Equal("2", (string)answer["table"]!["parameters"]!["tableCoverageFactor"]!);
        var first = answer["results"]![0]!["equivalence"]!["unilateral"]![0]!;
        Close.Relative(3 * Math.Sqrt(0.5), (double)first["expandedUncertainty"]!, 1e-13);
        (await service.PostAsync($"{Path}?coverageFactor=2", File)).AssertFault("coverageFactor", "two things");
        (await service.PostAsync($"{Path}?resultCoverageFactor=0", File)).AssertFault("resultCoverageFactor", "from 1");
    }

    [Theory]
    [InlineData("common-mean", "{", """{"code":"bad-json","path":"$"}""")]
    [InlineData("common-mean", """{"nme":"x"}""", """{"code":"unknown-name","path":"nme"}""")]
    [InlineData(
        "outliers",
        """{"measurements":[{"uncertainty":1,"row":7}]}""",
        """{"code":"missing","path":"measurements[0].value","row":7}"""
    )]
    [InlineData(
        "outliers",
        """{"measurements":[{"value":1,"uncertainty":1}]}""",
        """{"code":"unsuitable-set","path":"measurements"}"""
    )]
    [InlineData("coverage/table?trials=0", "x,u\n1,1", """{"code":"invalid-value","path":"trials"}""")]
    [InlineData("proficiency/table", "x,u\n1,1\n2,1\noops,1", """{"code":"incomplete-row","row":4,"column":"x"}""")]
    [InlineData("common-mean/table", "", """{"code":"unreadable-file"}""")]
    [InlineData("common-mean/batch?csvRows=sets", "[]", """{"code":"invalid-value","path":"csvRows"}""")]
    public async Task A_fault_has_a_code_and_its_place_in_parts(string path, string body, string expected)
    {
        var problem = (await service.PostAsync($"/v1/{path}", body)).Problem(400);

        var fault = problem["faults"]![0]!.AsObject();
        Assert.Equal((string)problem["errors"]!.AsObject().First().Value![0]!, (string)fault["message"]!);
        fault.Remove("message");
        fault.Remove("finding");
        Assert.True(JsonNode.DeepEquals(JsonNode.Parse(expected), fault), fault.ToJsonString());
    }

    [Theory]
    [InlineData("", true)]
    [InlineData("&where=element=Pb", false)]
    public async Task One_assigned_value_for_several_sets_is_a_warning(string choice, bool warns)
    {
        const string Path = "/v1/proficiency/table?group=element&assignedValue=1&assignedUncertainty=0&sigma=1";

        var answer = (await service.PostAsync(Path + choice, "element,x,u\nPb,1,1\nCd,50,1\n")).Ok();

        Assert.Equal(warns, answer["results"]![0]!["proficiency"]!.WarningCodes().Contains("same-assigned-value"));
    }

    [Fact]
    public async Task Rows_of_CSV_cannot_be_asked_of_JSON()
    {
        var answer = await service.PostAsync(
            "/v1/common-mean?csvRows=measurements",
            Calls.Oort(),
            Calls.Json,
            ("Accept", Calls.Json)
        );

        answer.AssertFault("csvRows", "Set Accept to text/csv");
    }

    [Fact]
    public async Task Every_kind_of_answer_names_the_version()
    {
        var stated = File.ReadAllText(Repository.PathTo("Directory.Build.props"))
            .Split("Version>")[1]
            .TrimEnd('<', '/');
        Answer[] answers =
        [
            await service.GetAsync("/"),
            await service.GetAsync("/nowhere"),
            await service.PostAsync("/v1/common-mean", "{}"),
            await service.PostAsync("/v1/outliers/batch", $"[{Calls.Oort()}]"),
        ];

        Assert.All(answers, answer => Assert.Equal([stated], answer.Message.Headers.GetValues("CommonMean-Version")));
    }
}
