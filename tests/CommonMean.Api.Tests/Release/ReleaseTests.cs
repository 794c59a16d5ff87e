using System.Text.Json.Nodes;
using CommonMean.Api.Tests.Commands;

namespace CommonMean.Api.Tests.Release;

/// <summary>A program that was written against any release keeps working.</summary>
[Collection(DefaultService.Name)]
public class ReleaseTests(ServiceProcess service)
{
    private const string Document = "the OpenAPI document";

    public static TheoryData<string, string> Exchanges => Cases(NamesIn);

    public static TheoryData<string, string> Corrections =>
        Cases(release => release.Corrections.Select(correction => correction.Name));

    [Theory]
    [MemberData(nameof(Exchanges))]
    public async Task Every_released_member_keeps_its_value(string version, string exchange)
    {
        var release = Recording.ByVersion[version];
        var corrections = release.Corrections.Where(correction => correction.AppliesTo(exchange)).ToList();
        var differences = await DifferencesAsync(release, exchange);

        differences.RemoveAll(difference => corrections.Exists(correction => correction.Explains(difference)));

        Assert.True(differences.Count == 0, string.Join('\n', differences));
    }

    [Theory]
    [MemberData(nameof(Corrections))]
    public async Task A_listed_correction_has_a_reason_and_changes_each_exchange_that_it_names(
        string version,
        string name
    )
    {
        var release = Recording.ByVersion[version];
        var correction = release.Corrections.Single(listed => listed.Name == name);
        string[] exchanges = [.. NamesIn(release).Where(correction.AppliesTo)];

        Assert.NotEmpty(correction.Reason);
        Assert.NotEmpty(exchanges);
        foreach (var exchange in exchanges)
        {
            var differences = await DifferencesAsync(release, exchange);
            Assert.True(differences.Exists(correction.Explains), $"'{exchange}' is unchanged.");
        }
    }

    [Fact]
    public async Task Every_verb_keeps_its_flags()
    {
        using var command = new Command();
        foreach (var (verb, flags) in Recording.ByVersion["1.1"].Read<Dictionary<string, string[]>>("flags.json"))
        {
            var help = (await command.RunAsync($"{verb} --help-all")).Output;
            Assert.NotEmpty(flags);
            Assert.All(flags, flag => Assert.Matches($"\n  {flag}\\s", help));
        }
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

    private static IEnumerable<string> NamesIn(Recording release) =>
        [.. release.Exchanges.Keys, .. release.Runs.Keys, Document];

    private static TheoryData<string, string> Cases(Func<Recording, IEnumerable<string>> namesOf)
    {
        TheoryData<string, string> cases = [];
        foreach (var (version, release) in Recording.ByVersion)
        {
            foreach (var name in namesOf(release))
                cases.Add(version, name);
        }

        return cases;
    }

    private async Task<List<Difference>> DifferencesAsync(Recording release, string name)
    {
        if (name == Document)
        {
            var served = (await service.GetAsync("/swagger/v1/swagger.json")).Ok();
            return [.. DocumentComparison.Between(release.Read<JsonNode>("openapi.json"), served)];
        }

        if (release.Runs.TryGetValue(name, out var run))
            return [.. await run.DifferencesAsync()];

        var exchange = release.Exchanges[name];
        using var own = exchange.Settings.Length > 0 ? ServiceProcess.Start(exchange.Settings) : null;
        return [.. AnswerComparison.Between(exchange.Answer, await exchange.SendAsync(own ?? service))];
    }
}
