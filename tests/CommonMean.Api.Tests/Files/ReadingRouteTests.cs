using System.Text;
using System.Text.Json.Nodes;

namespace CommonMean.Api.Tests.Files;

/// <summary>How doubts, parameters and sets reach a caller.</summary>
[Collection(DefaultService.Name)]
public class ReadingRouteTests(ServiceProcess service)
{
    private const string Table = "/v1/common-mean/table";
    private const string Marked = "Lab,Result,u,In KCRV\nA,204.1,0.8,yes\nB,203.5,0.6,yes\nC,211.9,0.5,no\n";

    [Theory]
    [InlineData(
        "x,stat,syst\n5,3,4",
        "",
        """{"value":5,"components":[{"name":"stat","uncertainty":3},{"name":"syst","uncertainty":4}]}"""
    )]
    [InlineData(
        "x,stat+,stat-,syst (%)\n50,3,2,4",
        "",
        """{"value":50,"components":[{"name":"stat","uncertaintyPlus":3,"uncertaintyMinus":2},{"name":"syst (%)","uncertainty":2}]}"""
    )]
    [InlineData(
        "x,a,b\n5,4,7",
        "lower=a&upper=3&intervalLevel=0.9",
        """{"value":5,"interval":{"lower":4,"upper":7,"level":0.9}}"""
    )]
    [InlineData("x,90% CI\n5,4.5–7", "", """{"value":5,"interval":{"lower":4.5,"upper":7,"level":0.9}}""")]
    [InlineData(
        "x,a,b\n5,1,2",
        "uncertaintyPlus=b&uncertaintyMinus=a",
        """{"value":5,"uncertaintyPlus":2,"uncertaintyMinus":1}"""
    )]
    [InlineData("Lab,1,2,3\nA,5.1,5.3,", "readings=1,2,3", """{"label":"A","readings":[5.1,5.3]}""")]
    [InlineData(
        "lab,r1,r2,B\nA,5,6,1",
        "readings=r1,r2&components=B",
        """{"label":"A","components":[{"name":"B","uncertainty":1}],"readings":[5,6]}"""
    )]
    [InlineData("lab,x\nA,5\nB,1\nA,6\nB,2", "readings=x", """{"label":"A","readings":[5,6]}""")]
    [InlineData("x,w\n5,4", "weight=w", """{"value":5,"uncertainty":0.5}""")]
    [InlineData(
        "x,e,m,f,v\n5,6,9,2,4",
        "uncertainty=e&size=m&factor=f&degreesOfFreedom=v",
        """{"value":5,"uncertainty":1,"degreesOfFreedom":4}"""
    )]
    [InlineData("x,u,by\n5,1,me\n6,1,you", "exclude=by=ME", """{"value":5,"uncertainty":1,"included":false}""")]
    [InlineData(
        "x,u\n2000,4",
        "uncertaintyScale=permille&uncertaintyMultiplier=0.5",
        """{"value":2000,"uncertainty":4}"""
    )]
    [InlineData("x,u\n9,9\n5,1\n6,1", "skipRows=2,4-", """{"value":5,"uncertainty":1}""")]
    [InlineData("x\n5\n6", "unweighted=true", """{"value":5}""")]
    [InlineData("x,u\n1121015393207857.3512,0.003", "", """{"value":"1121015393207857.3512","uncertainty":0.003}""")]
    public async Task Every_form_comes_from_a_file_as_a_request_that_gives_the_same_result(
        string file,
        string query,
        string first
    )
    {
        var set = (await service.PostAsync($"/v1/sets?{query}", file)).Ok()["sets"]![0]!;
        var measurement = set["measurements"]![0]!.DeepClone().AsObject();
        Assert.True(measurement.Remove("row"));
        Assert.True(JsonNode.DeepEquals(JsonNode.Parse(first), measurement), measurement.ToJsonString());

        var direct = (await service.PostAsync($"{Table}?{query}", file)).Ok()["results"]![0]!["analysis"]!;
        var byRequest = (await service.PostAsync("/v1/common-mean", set.ToJsonString())).Ok();
        Assert.True(JsonNode.DeepEquals(direct["estimates"], byRequest["estimates"]));
    }

    [Fact]
    public async Task A_correlated_component_does_not_average_down_on_any_route()
    {
        const string File = "x,stat,syst\n10,3,4\n11,3,4\n12,3,4\n13,3,4";
        var set = (await service.PostAsync("/v1/sets?correlated=syst&methods=reml", File)).Ok()["sets"]![0]!;

        var reference = (await service.PostAsync("/v1/equivalence", set.ToJsonString())).Ok()["reference"]!;

        Close.Relative(Math.Sqrt(9 / 4.0 + 16), (double)reference["uncertainty"]!, 1e-13);
    }

    [Fact]
    public async Task A_doubt_is_a_warning_in_JSON_and_CSV_and_a_400_if_strict()
    {
        var warning = (await service.PostAsync("/v1/sets", Marked)).Ok()["warnings"]![0]!;
        Assert.Equal("check-reading", (string)warning["code"]!);
        Assert.Equal("""{"include":"In KCRV"}""", warning["suggestions"]![0]!["parameters"]!.ToJsonString());

        var csv = await service.PostAsync($"{Table}?methods=", Marked, "text/csv", ("Accept", "text/csv"));
        Assert.Matches(",doubts\r\n.*,check-reading .*include=In KCRV", csv.Text);

        var problem = (await service.PostAsync($"{Table}?strict=true", Marked)).Problem(400);
        Assert.True(JsonNode.DeepEquals(warning["suggestions"], problem["suggestions"]));
        Assert.Equal(
            """{"number":4,"header":"In KCRV","cells":["yes","yes","no"]}""",
            problem["table"]!["preview"]![3]!.ToJsonString()
        );
    }

    [Theory]
    [InlineData("uncertainty=u&weight=4", "weight", "more than one way")]
    [InlineData("lower=u", "upper", "Set both")]
    [InlineData("correlated=Lab", "correlated", "not a component")]
    [InlineData("skipRows=5-2", "skipRows", "3,7-9")]
    [InlineData("headerRow=9", "headerRow", "Row 9")]
    [InlineData("encoding=klingon", "encoding", "not known")]
    [InlineData("readings=Result,u&coverageFactor=2", "coverageFactor", "has none")]
    public async Task A_parameter_that_cannot_hold_is_refused(string query, string place, string mention) =>
        (await service.PostAsync($"/v1/sets?{query}", Marked)).AssertFault(place, mention);

    [Fact]
    public async Task A_fault_in_one_group_refuses_the_list_of_sets() =>
        (await service.PostAsync("/v1/sets", "set,value,u\na,1,1\nb,oops,1\n")).AssertFault("row 3", "'oops'");

    [Fact]
    public async Task A_group_with_nothing_included_is_listed_unless_all_are_so()
    {
        const string Empty = "set,value,u,include\nunused,1,1,no\nblank,,,yes\n";
        const string Route = "/v1/sets?skipIncomplete=true&include=include";

        var sets = (await service.PostAsync(Route, $"{Empty}good,5,1,yes\n")).Ok()["sets"]!.AsArray();

        Assert.Equal([1, 0, 1], sets.Select(set => set!["measurements"]!.AsArray().Count));
        (await service.PostAsync(Route, Empty)).AssertFault("file", "No measurement is included");
    }

    [Fact]
    public async Task Tables_with_different_headers_are_each_read_by_their_own()
    {
        const string File = "Lead\nlab,value (mg),u\nA,15,1\n\nCadmium\nlab,2σ,result (µg)\nA,4,7\n";
        var sets = (await service.PostAsync("/v1/sets?blocks=separate", File)).Ok()["sets"]!;

        Assert.Equal(["Lead", "Cadmium"], sets.AsArray().Select(set => (string)set!["name"]!));
        Assert.Equal(
            """{"label":"A","value":7,"uncertainty":2,"row":7,"reportedCoverageFactor":2}""",
            sets[1]!["measurements"]![0]!.ToJsonString()
        );
        (await service.PostAsync("/v1/sets?blocks=together", File)).AssertFault("row 7", "one unit");
    }

    [Theory]
    [InlineData("", 0.9)]
    [InlineData("confidenceLevel=0.95", 0.95)]
    public async Task A_Consensus_Builder_file_gives_plain_labels_and_the_default_level(string query, double level)
    {
        const string File = "lablabels=#2,Total,Mean\nmean=1.1,1.3,1.2\nse=.1,.1,.07\ncoverage=0.9\n";
        var analysis = (await service.PostAsync($"{Table}?strict=true&{query}", File)).Ok()["results"]![0]![
            "analysis"
        ]!;
        Assert.Equal((3, level), ((int)analysis["count"]!, (double)analysis["result"]!["interval"]!["level"]!));
    }

    [Fact]
    public async Task The_charset_of_the_content_type_is_honoured()
    {
        var file = CodePagesEncodingProvider.Instance.GetEncoding(1253)!.GetBytes("age,2σ\n15,1.6");
        var answer = (await service.PostAsync("/v1/sets", file, "text/csv; charset=windows-1253")).Ok();
        Assert.Equal(0.8, (double)answer["sets"]![0]!["measurements"]![0]!["uncertainty"]!);
    }
}
