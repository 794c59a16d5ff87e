namespace CommonMean.Application.Methods;

/// <summary>A way to compute a common mean.</summary>
/// <param name="Id">The name to use in methods and headline.</param>
/// <param name="Name">The name for people.</param>
/// <param name="Family">paper, robust, randomEffects or nuclear (nuclear data and particle physics).</param>
/// <param name="Summary">What it computes.</param>
/// <param name="Reference">Whose method it is.</param>
/// <param name="Default">Whether it is computed when methods is left out.</param>
/// <param name="MinCount">The fewest included measurements it takes.</param>
/// <param name="MaxCount">The most included measurements it takes; past that it is skipped.</param>
/// <param name="Slow">Whether "all" leaves it out, so that it must be asked for by name.</param>
/// <param name="Uses">Which of uncertainties, degreesOfFreedom, asymmetry and correlations it uses.</param>
/// <param name="Citation">The publication to cite for it.</param>
/// <param name="Question">
/// The question that it answers: weightedMean, hiddenScatter, blunders, fewReadings, asymmetry, span or procedure.
/// </param>
/// <param name="CanBeReference">Whether degrees of equivalence can take it as their reference.</param>
/// <param name="CanBeDriftReference">Whether they can also with drift.</param>
/// <param name="Linear">Whether subgroups, trends and adjustments take it.</param>
internal sealed record MethodResponse(
    string Id,
    string Name,
    string Family,
    string Summary,
    string Reference,
    bool Default,
    int MinCount,
    int MaxCount,
    bool Slow,
    string[] Uses,
    string Citation,
    string Question,
    bool CanBeReference,
    bool CanBeDriftReference,
    bool Linear
)
{
    public static MethodResponse[] All(InputLimits limits) =>
        [.. MethodCatalogue.All.Select(method => Of(method, limits))];

    private static MethodResponse Of(Method method, InputLimits limits) =>
        new(
            method.Id,
            method.Name,
            WireJson.NameOf(method.Family),
            method.Summary,
            method.Reference,
            MethodCatalogue.Defaults.Contains(method),
            method.MinCount,
            Math.Min(method.MaxCount ?? int.MaxValue, limits.Measurements),
            method.IsSlow,
            [.. method.Uses.Select(WireJson.NameOf)],
            method.Citation,
            WireJson.NameOf(method.Question),
            EquivalenceOptions.References.Contains(method),
            EquivalenceOptions.DriftReferences.Contains(method),
            MethodCatalogue.Linear.Contains(method)
        );
}
