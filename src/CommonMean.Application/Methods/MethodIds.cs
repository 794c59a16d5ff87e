namespace CommonMean.Application.Methods;

/// <summary>How a request names methods.</summary>
internal static class MethodIds
{
    public const string Every = "all";

    private const string TooSlow = "It is slow, so all leaves it out. Ask for it by name.";

    public static string[] All { get; } = [.. MethodCatalogue.All.Select(method => method.Id)];

    public static bool IsEvery(string? id) => Every.Equals(id, StringComparison.OrdinalIgnoreCase);

    /// <summary>The methods that validated ids stand for, each once.</summary>
    public static IReadOnlyList<Method> Resolve(List<string>? ids)
    {
        if (ids is null)
            return MethodCatalogue.Defaults;
        if (ids.Count == 0)
            return [];

        Method[] named = [.. ids.Where(id => !IsEvery(id)).Select(MethodCatalogue.Get).Distinct()];
        return ids.Exists(IsEvery) ? [.. MethodCatalogue.All.Where(one => !one.IsSlow || named.Contains(one))] : named;
    }

    /// <summary>The methods that were skipped, and then the slow ones that "all" left out.</summary>
    public static IReadOnlyList<SkippedMethod> WithSlow(
        IReadOnlyList<SkippedMethod> skipped,
        List<string>? ids,
        Method? headline
    )
    {
        if (ids is null || !ids.Exists(IsEvery))
            return skipped;
        var left = MethodCatalogue.All.Except(Resolve(ids)).Where(method => method != headline);
        return [.. skipped, .. left.Select(method => new SkippedMethod(method.Id, TooSlow))];
    }
}
