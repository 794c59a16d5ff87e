namespace CommonMean.Application.Answers;

/// <summary>A way to compute a common mean.</summary>
/// <param name="Id">The name to use in methods and headline.</param>
/// <param name="Name">The name for people.</param>
/// <param name="Family">paper, robust, randomEffects or nuclear (nuclear data and particle physics).</param>
/// <param name="Summary">What it computes.</param>
/// <param name="Reference">Whose method it is.</param>
/// <param name="Default">Whether it is computed when methods is left out.</param>
/// <param name="MinCount">The fewest included measurements it takes.</param>
/// <param name="MaxCount">The most included measurements it takes; past that it is skipped.</param>
internal sealed record MethodResponse(
    string Id,
    string Name,
    string Family,
    string Summary,
    string Reference,
    bool Default,
    int MinCount,
    int MaxCount
)
{
    public static MethodResponse Of(Method method, InputLimits limits) =>
        new(
            method.Id,
            method.Name,
            WireJson.NameOf(method.Family),
            method.Summary,
            method.Reference,
            MethodCatalogue.Defaults.Contains(method),
            method.MinCount,
            Math.Min(method.MaxCount ?? int.MaxValue, limits.Measurements)
        );
}
