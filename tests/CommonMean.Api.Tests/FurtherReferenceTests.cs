using System.Text.Json.Nodes;

namespace CommonMean.Api.Tests;

/// <summary>The figures of further.json: NIST's and Dataplot's procedures, and comparisons under them.</summary>
[Collection(DefaultService.Name)]
public class FurtherReferenceTests(ServiceProcess service)
{
    private static readonly string[] NoFigures = ["tolerance", "tauLimitTolerance", "origin", "options"];

    private static readonly JsonNode[] All =
    [
        .. JsonNode
            .Parse(File.ReadAllText(Repository.PathTo("tests/Data/further.json")))!
            .AsArray()
            .Select(one => one!),
    ];

    public static TheoryData<string> Having(string member) =>
        [.. All.Where(one => one[member] is not null).Select(one => (string)one["id"]!)];

    public static TheoryData<string, string, string?> Comparisons()
    {
        TheoryData<string, string, string?> rows = [];
        (string, string?)[] kinds =
        [
            ("equivalence", null),
            ("equivalenceIgnoringTau", "ignoreTau"),
            ("equivalenceLeaveOneOut", "leaveOneOut"),
        ];
        foreach (var (member, option) in kinds)
        {
            foreach (var one in All.Where(one => one[member] is not null))
                rows.Add((string)one["id"]!, member, option);
        }

        return rows;
    }

    [Theory]
    [MemberData(nameof(Having), "estimates")]
    public async Task Every_estimate_holds(string id)
    {
        var expectations = Case(id)["estimates"]!.AsObject();
        var methods = new JsonArray([.. expectations.Select(pair => (JsonNode)pair.Key)]);
        var answer = await PostAsync("/v1/common-mean", id, new() { ["methods"] = methods });

        Assert.Empty(answer["skipped"]!.AsArray());
        foreach (var (method, expected) in expectations)
        {
            var estimate = answer["estimates"]![method]!;
            foreach (var (name, figure) in Figures(expected))
            {
                var actual = estimate[name] ?? estimate["interval"]![name] ?? estimate["details"]![name];
                var tolerance = expected![name is "tauLower" or "tauUpper" ? "tauLimitTolerance" : "tolerance"];
                Close.Within((double)figure!, (double)actual!, (double)tolerance!, $"{method}.{name}");
            }
        }
    }

    [Theory]
    [MemberData(nameof(Having), "decisionTree")]
    public async Task The_trees_tests_and_choice_hold(string id)
    {
        var expected = Case(id)["decisionTree"]!;
        var answer = await PostAsync("/v1/common-mean", id, new() { ["headline"] = "decisionTree" });

        var decision = answer["result"]!["decision"]!;
        Assert.Equal((string)expected["choice"]!, (string)decision["choice"]!);
        Assert.Contains(MethodCatalogue.Get((string)expected["choice"]!).Name, (string)decision["explanation"]!);
        AssertHolds("homogeneityPValue", "tolerance");
        AssertHolds("normalityPValue", "tolerance");
        AssertHolds("symmetryPValue", "symmetryTolerance");

        void AssertHolds(string name, string tolerance) =>
            Close.Within((double)expected[name]!, (double)decision[name]!, (double)expected[tolerance]!, name);
    }

    [Theory]
    [MemberData(nameof(Comparisons))]
    public async Task Degrees_of_equivalence_hold(string id, string member, string? option)
    {
        foreach (var (reference, expected) in Case(id)[member]!.AsObject())
        {
            JsonObject options = new() { ["reference"] = reference };
            if (option is not null)
                options[option] = true;

            var rows = (await PostAsync("/v1/equivalence", id, options))["unilateral"]!.AsArray();

            AssertColumns(expected!, [.. rows], reference);
            Assert.All(rows, row => Assert.Equal(option == "leaveOneOut", row!["uncertainty"] is null));
        }
    }

    [Theory]
    [MemberData(nameof(Having), "bilateral")]
    public async Task Pairs_hold(string id)
    {
        foreach (var (reference, expected) in Case(id)["bilateral"]!.AsObject())
        {
            var answer = await PostAsync(
                "/v1/equivalence",
                id,
                new() { ["reference"] = reference, ["bilateral"] = true }
            );

            var pairs = answer["bilateral"]!
                .AsArray()
                .ToDictionary(pair => ((int)pair!["first"]!, (int)pair["second"]!));
            var named = expected!["first"]!
                .AsArray()
                .Zip(expected["second"]!.AsArray(), (a, b) => pairs[((int)a!, (int)b!)]);
            AssertColumns(expected, [.. named], reference);
        }
    }

    [Theory]
    [MemberData(nameof(Having), "proficiency")]
    public async Task Proficiency_scores_hold(string id)
    {
        foreach (var expected in Case(id)["proficiency"]!.AsArray())
        {
            var answer = await PostAsync("/v1/proficiency", id, expected!["options"]!.DeepClone().AsObject());

            AssertColumns(expected, [.. answer["scores"]!.AsArray()], id);
            foreach (var (name, figure) in Figures(expected).Where(pair => pair.Value is JsonValue))
                Close.Within((double)figure!, (double)answer[name]!, (double)expected["tolerance"]!, name);
        }
    }

    private static JsonNode Case(string id) => All.Single(one => (string)one["id"]! == id);

    private static IEnumerable<KeyValuePair<string, JsonNode?>> Figures(JsonNode? expected) =>
        expected!.AsObject().Where(pair => !NoFigures.Contains(pair.Key));

    private static void AssertColumns(JsonNode expected, JsonNode?[] rows, string what)
    {
        var columns = Figures(expected).Where(pair => pair.Value is JsonArray).ToArray();
        Assert.NotEmpty(columns);
        foreach (var (name, column) in columns)
        {
            Assert.Equal(column!.AsArray().Count, rows.Length);
            foreach (var (i, row) in rows.Index())
                Close.Within(
                    (double)column[i]!,
                    (double)row![name]!,
                    (double)expected["tolerance"]!,
                    $"{what}.{name}[{i}]"
                );
        }
    }

    private async Task<JsonNode> PostAsync(string route, string id, JsonObject options)
    {
        var request = Case(id)["request"]!.DeepClone();
        request["options"] = options;
        return (await service.PostAsync(route, request.ToJsonString())).Ok();
    }
}
