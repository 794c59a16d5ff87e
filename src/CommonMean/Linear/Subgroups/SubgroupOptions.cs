namespace CommonMean;

/// <summary>The options of <see cref="EstimatorService.CompareSubgroups"/>.</summary>
public sealed record SubgroupOptions
{
    /// <summary>The methods that are computed unless others are asked for.</summary>
    public static IReadOnlyList<Method> DefaultMethods { get; } =
    [.. AdjustmentOptions.DefaultMethods, MethodCatalogue.Fiducial];

    /// <inheritdoc cref="AdjustmentOptions.Analysis"/>
    public AnalysisOptions Analysis { get; init; } = AnalysisOptions.Default;
}
