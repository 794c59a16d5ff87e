using System.Text.Json.Nodes;

namespace CommonMean.Api.Tests.Release;

/// <summary>A program that was written against release 1.0 keeps working.</summary>
[Collection(DefaultService.Name)]
public class ReleaseTests(ServiceProcess service)
{
    private const string Document = "the OpenAPI document";

    public static TheoryData<string> Exchanges => [.. Exchange.Recorded.Keys, Document];

    public static TheoryData<string> Corrections => [.. Correction.All.Select(correction => correction.Name)];

    [Theory]
    [MemberData(nameof(Exchanges))]
    public async Task Every_released_member_keeps_its_value(string exchange)
    {
        var corrections = Correction.All.Where(correction => correction.AppliesTo(exchange)).ToList();
        var differences = await DifferencesAsync(exchange);

        differences.RemoveAll(difference => corrections.Exists(correction => correction.Explains(difference)));

        Assert.True(differences.Count == 0, string.Join('\n', differences));
    }

    [Theory]
    [MemberData(nameof(Corrections))]
    public async Task A_listed_correction_has_a_reason_and_changes_each_exchange_that_it_names(string name)
    {
        var correction = Correction.All.Single(listed => listed.Name == name);
        string[] exchanges = [.. Exchange.Recorded.Keys.Append(Document).Where(correction.AppliesTo)];

        Assert.NotEmpty(correction.Reason);
        Assert.NotEmpty(exchanges);
        foreach (var exchange in exchanges)
            Assert.True((await DifferencesAsync(exchange)).Exists(correction.Explains), $"'{exchange}' is unchanged.");
    }

    [Theory]
    [InlineData("""{"a":1,"b":2}""", """{"a":1}""", "$.b")]
    [InlineData("""{"a":1}""", """{"a":1.000001}""", "$.a")]
    [InlineData("""{"a":1}""", """{"a":"1"}""", "$.a")]
    [InlineData("""{"a":[1]}""", """{"a":[1,2]}""", "$.a")]
    [InlineData("""{"a":"Use one of x, y."}""", """{"a":"Use one of x, z."}""", "$.a")]
    [InlineData("""{"warnings":[{"code":"x"}]}""", """{"warnings":[{"code":"y"}]}""", "$.warnings.x")]
    [InlineData("""{"warnings":[{"code":"x"}]}""", """{"warnings":[{"code":"y"},{"code":"x","b":1}],"c":2}""", null)]
    public void The_comparison_sees_a_loss_and_passes_an_addition(string released, string now, string? member) =>
        Assert.Equal(
            member,
            AnswerComparison.Between(JsonNode.Parse(released), JsonNode.Parse(now)).SingleOrDefault()?.Member
        );

    private async Task<List<Difference>> DifferencesAsync(string name)
    {
        if (name == Document)
        {
            var released = JsonNode.Parse(File.ReadAllText(Exchange.ReleaseFile("openapi.json")));
            return [.. DocumentComparison.Between(released, (await service.GetAsync("/swagger/v1/swagger.json")).Ok())];
        }

        var exchange = Exchange.Recorded[name];
        using var own = exchange.Settings.Length > 0 ? ServiceProcess.Start(exchange.Settings) : null;
        return [.. AnswerComparison.Between(exchange.Answer, await exchange.SendAsync(own ?? service))];
    }
}
