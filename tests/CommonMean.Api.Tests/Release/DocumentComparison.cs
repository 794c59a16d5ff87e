using System.Text.Json.Nodes;

namespace CommonMean.Api.Tests.Release;

/// <summary>Finds what in an OpenAPI document would break a client that was generated from the released one.</summary>
internal static class DocumentComparison
{
    private static readonly string[] Prose = ["description", "summary", "example"];

    public static IEnumerable<Difference> Between(JsonNode? released, JsonNode? now, string member = "$")
    {
        if (released is not JsonObject before || now is not JsonObject after)
            return AnswerComparison.Between(released, now, member);

        var isListOfMembers = member.EndsWith(".properties", StringComparison.Ordinal);
        var keywords = before.Keys().Union(["required"]).Where(key => isListOfMembers || !Prose.Contains(key));
        return keywords.SelectMany(key => InKeyword(key, before[key], after[key], $"{member}.{key}"));
    }

    private static IEnumerable<Difference> InKeyword(string key, JsonNode? released, JsonNode? now, string member)
    {
        if (released is null && now is null)
            return [];
        if (key == "enum")
            return Missing(released, now, member);
        if (released is JsonArray && (key == "parameters" || member == "$.tags"))
            return Between(ByName(released), ByName(now), member);
        if (key != "required" || (released ?? now) is not JsonArray)
            return Between(released, now, member);

        // A request may not demand more than it did, and an answer may not promise less.
        var isRequest = member.Contains("Request.") || member.Contains(".requestBody.");
        return isRequest ? Missing(now, released, member) : Missing(released, now, member);
    }

    private static IEnumerable<Difference> Missing(JsonNode? wanted, JsonNode? offered, string member) =>
        Names(wanted)
            .Except(Names(offered))
            .Select(name => new Difference($"{member}.{name}", wanted?.ToJsonString(), offered?.ToJsonString()));

    private static IEnumerable<string> Names(JsonNode? list) =>
        list?.AsArray().Select(name => (string?)name).OfType<string>() ?? [];

    private static JsonObject ByName(JsonNode? parameters) =>
        new(
            (parameters?.AsArray() ?? []).Select(x =>
                KeyValuePair.Create((string)x!["name"]!, (JsonNode?)x.DeepClone())
            )
        );
}
