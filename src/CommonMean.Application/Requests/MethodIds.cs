namespace CommonMean.Application.Requests;

/// <summary>How a request names methods.</summary>
internal static class MethodIds
{
    public const string Every = "all";

    public static string[] All { get; } = [.. MethodCatalogue.All.Select(method => method.Id)];

    public static bool IsEvery(string? id) => Every.Equals(id, StringComparison.OrdinalIgnoreCase);

    /// <summary>The methods that validated ids stand for, each once.</summary>
    public static IReadOnlyList<Method> Resolve(List<string>? ids)
    {
        if (ids is null)
            return MethodCatalogue.Defaults;
        return ids.Exists(IsEvery) ? MethodCatalogue.All : [.. ids.Select(MethodCatalogue.Get).Distinct()];
    }
}
