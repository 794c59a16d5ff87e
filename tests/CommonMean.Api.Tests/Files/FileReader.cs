using System.Text.Json.Nodes;

namespace CommonMean.Api.Tests.Files;

/// <summary>The number of measurements in a set, and their weighted mean with σ1.</summary>
internal sealed record Mean(int Count, double Value, double Uncertainty)
{
    public static Mean Of(IReadOnlyCollection<(double Value, double Uncertainty)> set)
    {
        var weight = set.Sum(one => Math.Pow(one.Uncertainty, -2));
        return new(set.Count, set.Sum(one => one.Value / Math.Pow(one.Uncertainty, 2)) / weight, 1 / Math.Sqrt(weight));
    }

    public bool IsNear(Mean other) =>
        Count == other.Count
        && Math.Abs(Value - other.Value) <= 1e-3 * other.Uncertainty
        && Math.Abs(Uncertainty - other.Uncertainty) <= 1e-3 * other.Uncertainty;
}

/// <summary>What the service made of a file: its means, unless it was refused, and its doubts or problems.</summary>
internal sealed record Verdict(Mean[]? Means, JsonNode[] Doubts, JsonNode Answer)
{
    public IEnumerable<Dictionary<string, string>> Suggestions =>
        Doubts.SelectMany(doubt => doubt["suggestions"]?.AsArray() ?? []).Select(one => Texts(one!["parameters"]!));

    public static Dictionary<string, string> Texts(JsonNode parameters) =>
        parameters.AsObject().ToDictionary(pair => pair.Key, pair => (string)pair.Value!);

    public bool Gives(Mean[] wanted) =>
        Means?.Length == wanted.Length && Means.Zip(wanted).All(pair => pair.First.IsNear(pair.Second));

    public override string ToString()
    {
        var messages = Doubts.Select(doubt => (string?)(doubt["message"] ?? doubt["detail"]));
        var suggestions = Suggestions.Select(parameters => string.Concat(parameters));
        return string.Join('\n', (Means ?? []).Select(mean => $"{mean}").Concat(messages).Concat(suggestions));
    }
}

/// <summary>Sends one file as a user would, following the suggestions that come back.</summary>
internal sealed class FileReader(ServiceProcess service, byte[] file)
{
    private const int MaxSteps = 3;

    public async Task<Verdict> ReadAsync(Dictionary<string, string> parameters)
    {
        var query = string.Concat(parameters.Select(pair => $"&{pair.Key}={Uri.EscapeDataString(pair.Value)}"));
        var answer = await service.PostAsync($"/v1/common-mean/table?methods=classical{query}", file, "text/plain");
        if (answer.Status != 200)
            return new(null, [answer.Problem(400)], JsonNode.Parse(answer.Bytes)!);

        var json = answer.Ok();
        var items = json["results"]!.AsArray();
        JsonNode[] problems = [.. items.Select(item => item!["problem"]).OfType<JsonNode>()];
        if (problems.Length > 0)
            return new(null, problems, json);
        var analyses = items.Select(item => item!["analysis"]!).ToList();
        var doubts = analyses[0]["warnings"]!.AsArray().Where(warning => (string)warning!["code"]! == "check-reading");
        return new([.. analyses.Select(MeanOf)], [.. doubts.OfType<JsonNode>()], json);
    }

    /// <summary>The right answer must come at once, or else by following a doubt; and then stay without one.</summary>
    public async Task AssertReachesAsync(
        Mean[] wanted,
        Dictionary<string, string> parameters,
        bool mustBeQuiet,
        string shown
    )
    {
        var first = await ReadAsync(parameters);
        Assert.True(first.Gives(wanted) || first.Doubts.Length > 0, $"Misread in silence: {first}\n{shown}");
        Assert.False(mustBeQuiet && first.Doubts.Length > 0, $"Questioned: {first}\n{shown}");
        var right = first.Gives(wanted) ? first : await FollowAsync(first, parameters, wanted, MaxSteps);
        Assert.True(right is not null, $"No suggestion leads there: {first}\n{shown}");

        var pinned = Verdict.Texts(right.Answer["table"]!["parameters"]!);
        var again = await ReadAsync(new(pinned) { ["strict"] = "true" });
        Assert.True(
            again.Gives(wanted),
            $"Its parameters do not repeat it: {string.Join(' ', pinned)} {again}\n{shown}"
        );
    }

    /// <summary>Takes the first suggestion until the answer is right or no doubt is left.</summary>
    public async Task<Verdict> FollowFirstAsync(Mean[] wanted, Dictionary<string, string> parameters)
    {
        var verdict = await ReadAsync(parameters);
        for (var step = 0; step < MaxSteps && !verdict.Gives(wanted) && verdict.Suggestions.Any(); step++)
        {
            parameters = With(parameters, verdict.Suggestions.First());
            verdict = await ReadAsync(parameters);
        }

        return verdict;
    }

    /// <summary>Following any suggestion must get rid of the doubt or fault that made it.</summary>
    public async Task AssertSuggestionsSettleAsync(Dictionary<string, string> parameters, string shown)
    {
        foreach (var doubt in (await ReadAsync(parameters)).Doubts)
        {
            var message = MessageOf(doubt);
            foreach (
                var suggestion in new Verdict(null, [doubt], doubt).Suggestions.Take(
                    doubt["errors"]?.AsObject().Count > 1 ? 1 : 6
                )
            )
            {
                var next = await ReadAsync(With(parameters, suggestion));
                Assert.False(
                    next.Doubts.Any(other => MessageOf(other) == message),
                    $"{string.Join(' ', suggestion)} leaves {message}\n{shown}"
                );
            }
        }
    }

    private static string MessageOf(JsonNode doubt) => (string)(doubt["message"] ?? doubt["detail"])!;

    private static Dictionary<string, string> With(Dictionary<string, string> own, Dictionary<string, string> added) =>
        added.UnionBy(own, pair => pair.Key).ToDictionary();

    private static Mean MeanOf(JsonNode analysis)
    {
        var estimate = analysis["estimates"]!["classical"] ?? analysis["result"]!;
        return new((int)analysis["count"]!, (double)estimate["value"]!, (double)estimate["uncertainty"]!);
    }

    private async Task<Verdict?> FollowAsync(
        Verdict verdict,
        Dictionary<string, string> parameters,
        Mean[] wanted,
        int steps
    )
    {
        foreach (var suggestion in steps > 0 ? verdict.Suggestions : [])
        {
            var followed = With(parameters, suggestion);
            var next = await ReadAsync(followed);
            if ((next.Gives(wanted) ? next : await FollowAsync(next, followed, wanted, steps - 1)) is { } right)
                return right;
        }

        return null;
    }
}
