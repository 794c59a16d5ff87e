using System.Text;
using System.Text.Json.Nodes;

namespace CommonMean.Api.Tests;

[Collection(DefaultService.Name)]
public class AnalysisTests(ServiceProcess service)
{
    private const string Route = "/v1/common-mean";

    public static TheoryData<string> Cases => ReferenceCases.Having("estimates");

    [Fact]
    public async Task Oort_A_gives_the_papers_result_in_the_shape_of_the_contract()
    {
        var analysis = (
            await service.PostAsync(Route, $$"""{"name":"Oort A","unit":"km/s/kpc",{{Calls.OortA}}}""")
        ).Ok();

        Assert.Equal(
            ["name", "unit", "count", "result", "estimates", "consistency", "measurements", "skipped", "warnings"],
            analysis.Keys()
        );
        Assert.Equal(
            ["classical", "leastSquares", "chiSquareSwitched", "combined", "combinedUnitWeights", "median"],
            analysis["estimates"].Keys()
        );
        Assert.Equal(
            ["label", "value", "uncertainty", "included", "weight", "resultWeight", "normalizedResidual", "outlier"],
            analysis["measurements"]![0].Keys()
        );
        Assert.Equal(
            ("14.21 ± 0.79", "14.21(79)"),
            ((string)analysis["result"]!["text"]!, (string)analysis["result"]!["concise"]!)
        );
        (string, double)[] figures =
        [
            ("chiSquare", 8.5799),
            ("degreesOfFreedom", 4),
            ("reducedChiSquare", 2.1450),
            ("birgeRatio", 1.4646),
            ("pValue", 0.0725),
            ("log10PValue", -1.1397),
            ("iSquared", 0.5338),
            ("level", 0.99),
            ("criticalValue", 13.2767),
        ];
        foreach (var (name, figure) in figures)
            Close.Within(figure, (double)analysis["consistency"]![name]!, 5e-5, name);
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public async Task Every_reference_case_holds_with_all_methods(string id)
    {
        var reference = ReferenceCases.Get(id);
        reference["request"]!["options"] = JsonNode.Parse("""{"methods":["all"]}""");
        var analysis = (await service.PostAsync(Route, reference["request"]!.ToJsonString())).Ok();

        Assert.Equal(46, analysis["estimates"].Keys().Length + analysis["skipped"]!.AsArray().Count);
        foreach (var (method, expected) in reference["estimates"]!.AsObject())
        {
            foreach (var figure in new[] { "value", "uncertainty" })
                Close.Within(
                    (double)expected![figure]!,
                    (double)analysis["estimates"]![method]![figure]!,
                    (double)expected["tolerance"]!,
                    $"{method}.{figure}"
                );
        }
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    public async Task Lenient_spellings_and_a_byte_order_mark_give_the_same_answer(string encodingName)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        const string Lenient = """
            {"NAME":null,"Measurements":[{"Label":"Ü","VALUE":"15.0","uncertainty":1.6,"coverageFactor":2,"included":null},{"v\u0061lue":14,"uncertainty":"1e0"}],
             "options":{"methods":["MEDIAN","median"],"Headline":"Classical","rounding":"PDG","replicates":1e3,"seed":null}}
            """;
        var plain = await service.PostAsync(
            Route,
            """
            {"measurements":[{"label":"Ü","value":15,"uncertainty":0.8},{"value":14,"uncertainty":1}],"options":{"methods":["median"],"headline":"classical","rounding":"pdg"}}
            """
        );

        Assert.Equal("14.6 ± 0.6", (string)plain.Ok()["result"]!["text"]!);
        Assert.Equal(
            plain.Text,
            (await service.PostAsync(Route, [.. encoding.GetPreamble(), .. encoding.GetBytes(Lenient)])).Text
        );
    }

    [Fact]
    public async Task Options_trim_the_answer()
    {
        var analysis = (
            await service.PostAsync(
                Route,
                Calls.Oort(""" "methods":[],"perMeasurement":false,"headline":"reml","confidenceLevel":0.5 """)
            )
        ).Ok();
        Assert.Equal(["reml"], analysis["estimates"].Keys());
        Assert.Equal(0.5, (double)analysis["result"]!["interval"]!["level"]!);
        Assert.Null(analysis["measurements"]);
    }

    [Fact]
    public async Task One_measurement_is_valid()
    {
        var analysis = (await service.PostAsync(Route, Calls.SetOf(1))).Ok();
        Assert.Equal("classical", (string)analysis["result"]!["method"]!);
        Assert.Null(analysis["consistency"]);
    }

    [Theory]
    [InlineData("", "$", "empty")]
    [InlineData("null", "$", "an object")]
    [InlineData("[]", "$", "an array")]
    [InlineData("{}", "measurements", "required")]
    [InlineData("{} {}", "$", "line 1, position 4")]
    [InlineData("{\n\"measurements\": [{\"value\": 1,}]}", "measurements[0]", "line 2, position 30")]
    [InlineData("""{"measurements":[]}""", "measurements", "at least one")]
    [InlineData("""{"measurements":{}}""", "measurements", "an array")]
    [InlineData("""{"measurements":[null]}""", "measurements[0]", "null")]
    [InlineData("""{"measurements":[{"uncertainty":1}]}""", "measurements[0].value", "required")]
    [InlineData("""{"measurements":[{"value":1}]}""", "measurements[0].uncertainty", "required")]
    [InlineData("""{"measurements":[{"value":1e999,"uncertainty":1}]}""", "measurements[0].value", "finite")]
    [InlineData("""{"measurements":[{"value":"NaN","uncertainty":1}]}""", "measurements[0].value", "finite")]
    [InlineData("""{"measurements":[{"value":"1,5","uncertainty":1}]}""", "measurements[0].value", "15.0")]
    [InlineData("""{"measurements":[{"value":2e300,"uncertainty":1}]}""", "measurements[0].value", "1e300")]
    [InlineData("""{"measurements":[{"value":1,"Value":2,"uncertainty":1}]}""", "measurements[0].value", "repeated")]
    [InlineData("""{"measurements":[{"value":1,"uncertainty":1,"sigma":1}]}""", "measurements[0].sigma", "unknown")]
    [InlineData(
        """{"measurements":[{"value":1,"uncertainty":-0.2}]}""",
        "measurements[0].uncertainty",
        "Must be greater than 0, but is -0.2."
    )]
    [InlineData(
        """{"measurements":[{"value":1,"uncertainty":1e-200,"coverageFactor":1e200}]}""",
        "measurements[0].uncertainty",
        "divided"
    )]
    [InlineData(
        """{"measurements":[{"value":1,"uncertainty":1,"coverageFactor":0}]}""",
        "measurements[0].coverageFactor",
        "greater than 0"
    )]
    [InlineData(
        """{"measurements":[{"value":1,"uncertaintyPlus":1}]}""",
        "measurements[0].uncertaintyMinus",
        "required"
    )]
    [InlineData(
        """{"measurements":[{"value":1,"uncertainty":1,"uncertaintyPlus":1}]}""",
        "measurements[0].uncertainty",
        "not both"
    )]
    [InlineData(
        """{"measurements":[{"value":1,"uncertainty":1,"degreesOfFreedom":0.5}]}""",
        "measurements[0].degreesOfFreedom",
        "at least 1"
    )]
    [InlineData(
        """{"measurements":[{"value":1,"uncertainty":1,"included":"no"}]}""",
        "measurements[0].included",
        "true or false"
    )]
    [InlineData("""{"measurements":[{"value":1,"uncertainty":1,"included":false}]}""", "measurements", "Include")]
    [InlineData(
        """{"measurements":[{"value":1,"uncertainty":1,"label":"\ud800"}]}""",
        "measurements[0].label",
        "Unicode"
    )]
    [InlineData(
        """{"measurements":[{"value":1e31,"uncertainty":2},{"value":1,"uncertainty":1}]}""",
        "measurements[1].uncertainty",
        "1e30"
    )]
    [InlineData(
        """{"measurements":[{"value":1,"uncertainty":1}],"correlations":[null]}""",
        "correlations[0]",
        "an array"
    )]
    [InlineData(
        """{"measurements":[{"value":1,"uncertainty":1}],"correlations":[[null]]}""",
        "correlations[0][0]",
        "null"
    )]
    [InlineData("""{"measurements":[{"value":1,"uncertainty":1}],"correlations":[]}""", "correlations", "size")]
    public async Task A_bad_set_gets_its_path_and_a_remedy(string body, string path, string mention) =>
        (await service.PostAsync(Route, body)).AssertFault(path, mention);

    [Theory]
    [InlineData("confidenceLevel", "95", "send 0.95")]
    [InlineData("consistencyLevel", "0.05", "send 0.95")]
    [InlineData("sharedUncertainty", "-1", "from 0")]
    [InlineData("rounding", "\"gum,pdg\"", "one of gum, pdg")]
    [InlineData("rounding", "1", "string")]
    [InlineData("replicates", "10", "from 1000")]
    [InlineData("seed", "1.5", "whole number")]
    [InlineData("headline", "\"all\"", "not a method")]
    [InlineData("headline", "\"graybillDeal\"", "Needs degrees of freedom")]
    public async Task A_bad_option_gets_its_path_and_a_remedy(string option, string value, string mention) =>
        (await service.PostAsync(Route, Calls.Oort($"\"{option}\":{value}"))).AssertFault($"options.{option}", mention);

    [Fact]
    public async Task Faults_of_every_kind_come_at_once_up_to_a_hundred()
    {
        var mixed = await service.PostAsync(
            Route,
            $$"""{"name":"{{new string('n', 201)}}","measurements":[{"value":true,"uncertainty":0}],"options":{"methods":["median","mean"],"x":1} }"""
        );
        Assert.Equal(
            ["measurements[0].uncertainty", "measurements[0].value", "name", "options.methods[1]", "options.x"],
            mixed.Problem(400)["errors"].Keys().Order()
        );

        var many = await service.PostAsync(
            Route,
            $$"""{"measurements":[{{string.Join(',', Enumerable.Repeat("{}", 500))}}]}"""
        );
        Assert.Equal(100, many.Problem(400)["errors"].Keys().Length);
    }

    [Fact]
    public async Task The_largest_set_is_answered_to_the_last_byte()
    {
        // This client gives up before the idle connection closes, which would push out an unsent end.
        var body = Encoding.UTF8.GetBytes(Calls.SetOf(100_000));
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false })
        {
            BaseAddress = service.Client.BaseAddress,
            Timeout = TimeSpan.FromMinutes(1),
        };
        using var answer = await client.PostAsync(Route, new ByteArrayContent(body));
        Assert.Equal(
            100_000,
            JsonNode.Parse(await answer.Content.ReadAsByteArrayAsync())!["measurements"]!.AsArray().Count
        );
    }

    [Fact]
    public async Task The_size_limits_hold()
    {
        (await service.PostAsync(Route, Calls.SetOf(100_001))).AssertFault("measurements", "100000");
        (await service.PostAsync(Route, Calls.SetOf(1_001)[..^1] + ",\"correlations\":[[1]]}")).AssertFault(
            "correlations",
            "1000"
        );
        Assert.Contains("32 MB", (await service.PostAsync(Route, new byte[(32 << 20) + 1])).Problem(413).ToString());
        var chunked = new StringContent(new string(' ', 33 << 20), null, Calls.Json);
        (await service.SendAsync(HttpMethod.Post, Route, chunked, ("Transfer-Encoding", "chunked"))).Problem(413);
    }

    [Fact]
    public async Task A_wrong_route_verb_or_type_is_a_problem_document()
    {
        (await service.GetAsync("/v1/mean")).Problem(404);
        Assert.Contains("POST", (string)(await service.GetAsync(Route)).Problem(405)["detail"]!);
        (await service.PostAsync(Route, Calls.Oort(), "text/plain")).Problem(415);
    }

    [Fact]
    public async Task No_mutation_of_a_request_gives_a_500_on_any_route()
    {
        string[] routes =
        [
            Route,
            Route + "/plot",
            Route + "/plot?kind=ranked",
            Route + "/plot?kind=ideogram",
            "/v1/outliers",
            "/v1/equivalence",
            "/v1/equivalence/plot",
            "/v1/proficiency",
            "/v1/proficiency/plot",
        ];
        string[] pieces =
        [
            "1e300",
            "-1e300",
            "1e-300",
            "0",
            "null",
            "[]",
            "{}",
            "\"\"",
            "1e20",
            "5e-324",
            "\"\\u0000\"",
            "true",
            "1e-20",
        ];
        var random = new Random(1);
        var numbers = new System.Text.RegularExpressions.Regex(@"[0-9.]+|""A""");
        for (var round = 0; round < 1_000; round++)
        {
            var body = numbers.Replace(Calls.Oort(), match =>
                random.Next(8) == 0 ? pieces[random.Next(pieces.Length)] : match.Value
            );
            var answer = await service.PostAsync(
                routes[round % routes.Length],
                round % 10 == 0 ? body[..random.Next(body.Length)] : body
            );
            Assert.True(answer.Status is 200 or 400, $"{routes[round % routes.Length]} {answer.Status}: {body}");
        }
    }

    [Fact]
    public async Task The_method_list_describes_the_catalogue()
    {
        var methods = (await service.GetAsync("/v1/methods")).Ok().AsArray();
        Assert.Equal(46, methods.Count);
        Assert.Equal(6, methods.Count(method => (bool)method!["default"]!));
        Assert.All(methods, method =>
            Assert.Superset(
                new HashSet<string>
                {
                    "id",
                    "name",
                    "family",
                    "summary",
                    "reference",
                    "default",
                    "minCount",
                    "maxCount",
                    "slow",
                    "uses",
                    "citation",
                },
                method.Keys().ToHashSet()
            )
        );
    }
}
