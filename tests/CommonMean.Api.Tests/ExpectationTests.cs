using System.Text.Json;
using System.Text.Json.Nodes;

namespace CommonMean.Api.Tests;

/// <summary>The reference cases that name paths in an answer.</summary>
[Collection(DefaultService.Name)]
public class ExpectationTests(ServiceProcess service)
{
    public static TheoryData<string> Cases => ReferenceCases.Having("expect");

    [Theory]
    [MemberData(nameof(Cases))]
    public async Task Every_expected_figure_holds(string id)
    {
        var reference = ReferenceCases.Get(id);
        var route = (string?)reference["route"] ?? "/v1/common-mean";

        var answer = (await service.PostAsync(route, reference["request"]!.ToJsonString())).Ok();

        foreach (var (path, expected) in reference["expect"]!.AsObject())
        {
            var actual = path.Split('.').Aggregate(answer, Child);
            if (expected!.GetValueKind() == JsonValueKind.Number)
                Close.Within((double)expected, (double)actual, (double)reference["tolerance"]!, path);
            else
                Assert.Equal(expected.ToString(), actual.ToString());
        }

        if ((string?)reference["warning"] is { } code)
            Assert.Contains(code, answer.WarningCodes());
    }

    private static JsonNode Child(JsonNode node, string step) =>
        (int.TryParse(step, out var index) ? node[index] : node[step]) ?? throw new KeyNotFoundException(step);
}
