using System.Text.Json.Nodes;

namespace CommonMean.Api.Tests.Questions;

/// <summary>No member of a request goes unchecked or unused, and a documented default changes nothing.</summary>
[Collection(DefaultService.Name)]
public class RequestRuleTests(ServiceProcess service)
{
    private const string Plain = """{"value":1,"uncertainty":1}""";

    /// <summary>For each member of a measurement: one that is wrong in it, and one whose answer shows it.</summary>
    private static readonly Dictionary<string, (string Wrong, string Right, string Shown)> Members = new()
    {
        ["label"] = (With("label", Long), With("label", "\"x\""), "\"label\":\"x\""),
        ["id"] = (With("id", Long), With("id", "\"x\""), "\"id\":\"x\""),
        ["row"] = (With("row", "0"), With("row", "9"), "\"row\":9"),
        ["file"] = (With("file", $"\"{new string('x', 1_001)}\""), With("file", "\"x\""), "\"file\":\"x\""),
        ["included"] = (With("included", "0"), With("included", "false"), "\"included\":false"),
        ["value"] = (With("value", "1e301"), With("value", "7"), "\"value\":7,"),
        ["uncertainty"] = (With("uncertainty", "0"), With("uncertainty", "7"), "\"uncertainty\":7,"),
        ["coverageFactor"] = (With("coverageFactor", "0"), With("coverageFactor", "4"), "\"uncertainty\":0.25,"),
        ["degreesOfFreedom"] = (With("degreesOfFreedom", "0"), With("degreesOfFreedom", "7"), "Freedom\":7,"),
        ["exactValue"] = (
            With("exactValue", "\"2\""),
            """{"exactValue":"1.00000000000000000007","uncertainty":1e-21}""",
            "\"1.00000000000000000007\""
        ),
        ["uncertaintyPlus"] = (Sides(0, 1), Sides(7, 1), "\"uncertaintyPlus\":7"),
        ["uncertaintyMinus"] = (Sides(1, 0), Sides(1, 7), "\"uncertaintyMinus\":7"),
        ["components"] = (
            """{"value":1,"components":[{"uncertainty":7}]}""",
            """{"value":1,"components":[{"name":"a","uncertainty":7}]}""",
            "\"uncertainty\":7,"
        ),
        ["interval"] = (
            """{"value":1,"interval":{"lower":0}}""",
            """{"value":1,"interval":{"lower":0,"upper":2}}""",
            "\"uncertainty\":0.51021"
        ),
        ["readings"] = ("""{"readings":[1]}""", """{"readings":[6,8]}""", "\"value\":7,"),
    };

    /// <summary>The same for the members that only another route shows.</summary>
    private static readonly Dictionary<string, (string Wrong, string Right, string Route, string Shown)> Others = new()
    {
        ["subgroup"] = (Long, "7", "subgroups", "\"subgroup\":\"7\""),
        ["covariate"] = ("1e301", "7", "trend", "\"covariate\":7,"),
        ["date"] = ("\"01/02/2024\"", "\"1858-11-24T01:00+01:00\"", "trend", "\"covariate\":7,\"date\":\"1858-11-24\""),
        ["quantity"] = (Long, "7.0", "adjustment", "\"quantity\":\"7.0\""),
        ["terms"] = ($"{{{Long}:1}}", """{"A":7}""", "adjustment", "\"terms\":{\"A\":7}"),
        ["reportedCoverageFactor"] = ("0", "7", "common-mean/blocks", "\"7\",\"7\",\"1\""),
    };

    private static string Long => $"\"{new string('x', 201)}\"";

    [Fact]
    public async Task Every_member_of_a_measurement_has_a_rule_and_reaches_the_answer()
    {
        Assert.Equal(
            Members.Keys.Concat(Others.Keys).Order(),
            (await SchemasAsync())["MeasurementRequest"]!["properties"].Keys().Order()
        );
        foreach (var (member, (wrong, right, shown)) in Members)
        {
            var refused = (await service.PostAsync("/v1/common-mean", SetOf(wrong))).Problem(400);
            var answer = (await service.PostAsync("/v1/common-mean", SetOf(right))).Ok();

            Assert.StartsWith($"measurements[1].{member}", (string)refused["faults"]![0]!["path"]!);
            Assert.Contains(shown, answer["measurements"]![1]!.ToJsonString());
        }

        foreach (var (member, (wrong, right, route, shown)) in Others)
        {
            var another = member switch
            {
                "date" => With(member, "\"2024-01-01\""),
                "terms" => With("quantity", "\"A\""),
                _ => With(member, "1"),
            };
            var refused = (await service.PostAsync("/v1/common-mean", SetOf(With(member, wrong)))).Problem(400);
            var answer = await service.PostAsync(
                $"/v1/{route}",
                $$"""{"measurements":[{{another}},{{With(member, right)}}]}"""
            );

            Assert.Equal($"measurements[1].{member}", (string)refused["faults"]![0]!["path"]!);
            Assert.Contains(shown, answer.Text);
        }
    }

    [Theory]
    [InlineData("""{"readings":[1,2,4]}""")]
    [InlineData("""{"value":1,"interval":{"lower":0,"upper":2}}""")]
    [InlineData("""{"value":1,"components":[{"name":"a","uncertainty":3}]}""")]
    [InlineData("""{"value":1,"coverageFactor":2,"components":[{"name":"a","uncertainty":3}]}""")]
    [InlineData("""{"value":1,"components":[{"name":"a","uncertainty":3,"coverageFactor":2}]}""")]
    [InlineData("""{"readings":[1,2,4],"components":[{"name":"a","uncertainty":3}]}""")]
    public async Task A_client_that_sends_every_documented_default_gets_the_same_answers(string measurement)
    {
        var set = $$"""
            {"measurements":[{{Plain}},{{measurement}}],"options":{"confidenceLevel":0.99,"sharedUncertainty":5} }
            """;
        var report = $$"""{"sets":[{{set}}],"equivalence":{} }""";
        var schemas = await SchemasAsync();

        foreach (
            var (path, body, schema) in new[]
            {
                ("common-mean", set, "AnalysisRequest"),
                ("report", report, "ReportRequest"),
            }
        )
        {
            var full = JsonNode.Parse(body)!;
            AddDefaults(full, schemas[schema]!, schemas);
            var (bare, filled) = (
                await service.PostAsync($"/v1/{path}", body),
                await service.PostAsync($"/v1/{path}", full.ToJsonString())
            );

            Assert.Contains("\"coverageFactor\":1", full.ToJsonString());
            Assert.Equal((200, bare.Text.Split("base64,")[0]), (filled.Status, filled.Text.Split("base64,")[0]));
        }
    }

    private static string With(string member, string value)
    {
        var measurement = JsonNode.Parse(Plain)!;
        measurement[member] = JsonNode.Parse(value);
        return measurement.ToJsonString();
    }

    private static string Sides(int plus, int minus) =>
        $$"""{"value":1,"uncertaintyPlus":{{plus}},"uncertaintyMinus":{{minus}}}""";

    private static string SetOf(string second) => $$"""{"measurements":[{{Plain}},{{second}}]}""";

    private static void AddDefaults(JsonNode node, JsonNode schema, JsonNode schemas)
    {
        if ((schema["allOf"]?[0] ?? schema)["$ref"] is { } reference)
            schema = schemas[((string)reference!).Split('/')[^1]]!;
        if (node is JsonArray items)
            items.ToList().ForEach(item => AddDefaults(item!, schema["items"]!, schemas));
        foreach (var (name, member) in schema["properties"]?.AsObject() ?? [])
        {
            if (node[name] is { } given)
                AddDefaults(given, member!, schemas);
            else if (member!["default"] is { } usual)
                node[name] = usual.DeepClone();
        }
    }

    private async Task<JsonNode> SchemasAsync() =>
        (await service.GetAsync("/swagger/v1/swagger.json")).Ok()["components"]!["schemas"]!;
}
