namespace CommonMean;

/// <summary>The shape of the hidden scatter. Each has unit variance before it is multiplied by τ.</summary>
public enum ScatterDistribution
{
    /// <summary>Gaussian.</summary>
    Normal,

    /// <summary>Double exponential.</summary>
    Laplace,

    /// <summary>Student's t with three degrees of freedom: heavy tails.</summary>
    StudentT3,
}

/// <summary>
/// The options of <see cref="EstimatorService.SimulateCoverage"/>. A number outside <see cref="Limits"/> throws.
/// </summary>
public sealed record CoverageOptions
{
    /// <summary>The methods to try.</summary>
    public IReadOnlyList<Method> Methods { get; init; } = MethodCatalogue.Defaults;

    /// <summary>The level of the intervals on trial.</summary>
    public double ConfidenceLevel
    {
        get;
        init => field = Require.Level(value);
    } = AnalysisOptions.Default.ConfidenceLevel;

    /// <summary>The level at which <c>chiSquareSwitched</c> switches.</summary>
    public double ConsistencyLevel
    {
        get;
        init => field = Require.Level(value);
    } = AnalysisOptions.Default.ConsistencyLevel;

    /// <summary>
    /// The standard deviations of the hidden scatter, a scenario each. Null means 0, 1 and 3 times the median
    /// uncertainty.
    /// </summary>
    public IReadOnlyList<double>? Tau { get; init; }

    /// <summary>The factor k of <see cref="MethodCoverage.ExpandedCoverage"/>, or null for none.</summary>
    public double? Expand
    {
        get;
        init => field = Require.CoverageFactor(value);
    }

    /// <summary>The shape of the hidden scatter.</summary>
    public ScatterDistribution Distribution { get; init; }

    /// <summary>The number of simulated sets in each scenario.</summary>
    public int Trials
    {
        get;
        init => field = (int)Require.InRange(value, Limits.MinTrials, Limits.MaxTrials);
    } = 10_000;

    /// <summary>The number of replicates of the two bootstraps in each trial.</summary>
    public int Replicates
    {
        get;
        init => field = Require.Replicates(value);
    } = AnalysisOptions.Default.Replicates;

    /// <summary>The seed of the draws.</summary>
    public long Seed { get; init; } = AnalysisOptions.Default.Seed;

    /// <summary>
    /// Methods are taken, cheapest first, while their <see cref="Method.ExpectedTime"/> fits this. The rest are
    /// skipped, and so is one whose counted work runs far past what was expected.
    /// </summary>
    public TimeSpan Budget { get; init; } = TimeSpan.MaxValue;
}
