namespace CommonMean;

/// <summary>How many digits of an uncertainty are shown.</summary>
public enum Rounding
{
    /// <summary>Two significant digits.</summary>
    Gum,

    /// <summary>
    /// The Particle Data Group's rule: leading digits 100–354 keep two, 355–949 one, 950–999 round up to two.
    /// </summary>
    Pdg,
}

/// <summary>
/// What <see cref="EstimatorService.Analyze"/> computes. A number outside <see cref="Limits"/> throws.
/// </summary>
public sealed record AnalysisOptions
{
    /// <summary>The paper's six methods, with <c>combined</c> as the headline.</summary>
    public static AnalysisOptions Default { get; } = new();

    /// <summary>The methods to compute beside the headline.</summary>
    public IReadOnlyList<Method> Methods { get; init; } = MethodCatalogue.Defaults;

    /// <summary>
    /// The method reported as the result. Null means <c>combined</c>, or <c>classical</c> for a single measurement, or
    /// <c>median</c> for an unweighted set.
    /// </summary>
    public Method? Headline { get; init; }

    /// <summary>The level of every interval.</summary>
    public double ConfidenceLevel
    {
        get;
        init => field = Require.Level(value);
    } = Limits.DefaultLevel;

    /// <summary>The quantile of chi-square up to which a set counts as consistent: the paper's Q.</summary>
    public double ConsistencyLevel
    {
        get;
        init => field = Require.Level(value);
    } = 0.99;

    /// <summary>A Type B standard uncertainty common to all measurements, added to each estimate last.</summary>
    public double SharedUncertainty
    {
        get;
        init => field = Require.InRange(value, 0, Limits.MaxMagnitude);
    }

    /// <summary>The factor k of <see cref="Estimate.Expanded"/>, or null for none.</summary>
    public double? Expand
    {
        get;
        init => field = Require.CoverageFactor(value);
    }

    /// <summary>The rounding of <see cref="Estimate.Text"/> and <see cref="Estimate.Concise"/>.</summary>
    public Rounding Rounding { get; init; }

    /// <summary>False leaves <see cref="Analysis.Measurements"/> empty.</summary>
    public bool PerMeasurement { get; init; } = true;

    /// <summary>The number of replicates of the methods that draw random numbers.</summary>
    public int Replicates
    {
        get;
        init => field = Require.Replicates(value);
    } = 100_000;

    /// <summary>The seed of the methods that draw random numbers.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>
    /// Past this much work the call throws <see cref="WorkLimitException"/>. Work is counted in the unit of
    /// <see cref="Method.ExpectedTime"/>, not timed, so every machine stops at the same place.
    /// </summary>
    public TimeSpan WorkLimit { get; init; } = TimeSpan.MaxValue;
}
