using System.Text.Json.Nodes;

namespace CommonMean.Testing;

/// <summary>Measurement sets with their right answers; tests/Data/README.md says where they come from.</summary>
internal static class ReferenceCases
{
    private static readonly Dictionary<string, JsonNode> ById = new[]
    {
        "paper",
        "hard",
        "published",
        "evaluations",
        "faults",
        "forms",
        "fiducial",
        "cautions",
    }
        .SelectMany(file => JsonNode.Parse(File.ReadAllText(Repository.PathTo($"tests/Data/{file}.json")))!.AsArray())
        .ToDictionary(item => (string)item!["id"]!, item => item!);

    /// <summary>A copy, since nodes are not safe to share between threads.</summary>
    public static JsonNode Get(string id)
    {
        lock (ById)
            return JsonNode.Parse(ById[id].ToJsonString())!;
    }

    public static TheoryData<string> Having(string member) => [.. ById.Keys.Where(id => Get(id)[member] is not null)];
}
