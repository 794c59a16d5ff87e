using System.Text.Json;

namespace CommonMean.Api.Tests.Files;

/// <summary>The sample files, each held to what the expected.json beside it says.</summary>
[Collection(DefaultService.Name)]
public class SampleFileTests(ServiceProcess service)
{
    private static readonly string[] Folders = ["files", "field-files", "markup", "roles"];

    private static readonly Dictionary<string, Sample> Samples = Folders
        .SelectMany(folder => Load(folder).Select(sample => ($"{folder}/{sample.File}", sample)))
        .ToDictionary();

    public static TheoryData<string> Names => [.. Samples.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public async Task A_file_is_read_rightly_or_questioned_with_suggestions_that_lead_there(string name)
    {
        var sample = Samples[name];
        var reader = new FileReader(service, File.ReadAllBytes(Repository.PathTo($"tests/Data/{name}")));
        var query = (sample.Query?.Split('&') ?? [])
            .Select(pair => pair.Split('='))
            .ToDictionary(pair => pair[0], pair => pair[1]);

        if (sample.Sets is null)
            Assert.NotEmpty((await reader.ReadAsync(query)).Doubts);
        else if (sample.Need == "doubt")
            Assert.True(
                await reader.ReadAsync(query) is var verdict
                    && (verdict.Gives(sample.Sets) || verdict.Doubts.Length > 0),
                "It was misread in silence."
            );
        else
            await reader.AssertReachesAsync(sample.Sets, query, mustBeQuiet: sample.Need == "read", name);
        if (sample is { Need: "first", Sets: { } wanted })
            Assert.True((await reader.FollowFirstAsync(wanted, query)).Gives(wanted), "The first suggestion misleads.");
        await reader.AssertSuggestionsSettleAsync(query, name);
    }

    private static Sample[] Load(string folder) =>
        JsonSerializer.Deserialize<Sample[]>(
            File.ReadAllText(Repository.PathTo($"tests/Data/{folder}/expected.json")),
            JsonSerializerOptions.Web
        )!;

    private sealed record Sample(string File, string Need, string? Query, Mean[]? Sets);
}
