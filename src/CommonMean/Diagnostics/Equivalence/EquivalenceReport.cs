using CommonMean.Estimators.RandomEffects;

namespace CommonMean;

/// <summary>The options of <see cref="EstimatorService.CompareToReference"/>.</summary>
public sealed record EquivalenceOptions
{
    /// <summary>The methods that can give the reference value.</summary>
    public static IReadOnlyList<Method> References { get; } =
    [MethodCatalogue.Classical, .. MethodCatalogue.All.OfType<RandomEffectsMean>()];

    /// <summary>The most measurements for which every pair is compared.</summary>
    public static int MaxBilateralCount => 500;

    /// <summary>
    /// The method of the reference value: one of <see cref="References"/>, and <c>classical</c> by default.
    /// </summary>
    public Method Reference
    {
        get;
        init =>
            field = References.Contains(value)
                ? value
                : throw new ArgumentException("Must be one of References.", nameof(Reference));
    } = MethodCatalogue.Classical;

    /// <summary>The k of the expanded uncertainties, from 1 to <see cref="Limits.MaxCoverageFactor"/>.</summary>
    public double CoverageFactor
    {
        get;
        init => field = Require.InRange(value, Limits.MinCoverageFactor, Limits.MaxCoverageFactor);
    } = 2;

    /// <summary>The factor k of the reference's <see cref="Estimate.Expanded"/>, or null for none.</summary>
    public double? Expand
    {
        get;
        init => field = Require.CoverageFactor(value);
    }

    /// <summary>Whether to compare every pair too.</summary>
    public bool Bilateral { get; init; }

    /// <summary>The level of the chi-square test.</summary>
    public double ConsistencyLevel
    {
        get;
        init => field = Require.Level(value);
    } = AnalysisOptions.Default.ConsistencyLevel;

    /// <inheritdoc cref="AnalysisOptions.WorkLimit"/>
    public TimeSpan WorkLimit { get; init; } = TimeSpan.MaxValue;
}

/// <summary>The degrees of equivalence of a comparison.</summary>
public sealed class EquivalenceReport
{
    internal EquivalenceReport(Estimate reference, Consistency consistency) =>
        (Reference, Consistency) = (reference, consistency);

    /// <summary>The reference value.</summary>
    public Estimate Reference { get; }

    /// <summary>The chi-square test of the included measurements.</summary>
    public Consistency Consistency { get; }

    /// <summary>Each measurement less the reference, in the order of the set, excluded ones too.</summary>
    public IReadOnlyList<DegreeOfEquivalence> Unilateral { get; internal init; } = [];

    /// <summary>The first less the second of every pair, by position in the set. Empty unless asked for.</summary>
    public IReadOnlyList<(int First, int Second, DegreeOfEquivalence Degree)> Bilateral { get; internal init; } = [];

    /// <summary>What a reader should know before quoting the table.</summary>
    public IReadOnlyList<Warning> Warnings { get; internal init; } = [];
}

/// <summary>A difference with its uncertainty.</summary>
public readonly struct DegreeOfEquivalence
{
    // The ratio is taken in the sample's scale, where neither part can underflow.
    internal DegreeOfEquivalence(double difference, double variance, double scale, double coverageFactor)
    {
        Difference = difference * scale;
        Uncertainty = Math.Sqrt(variance) * scale;
        ExpandedUncertainty = coverageFactor * Uncertainty;
        Zeta = variance > 0 ? difference / Math.Sqrt(variance) : 0;
        En = Zeta / coverageFactor;
    }

    /// <summary>The difference d.</summary>
    public double Difference { get; }

    /// <summary>Its standard uncertainty u(d).</summary>
    public double Uncertainty { get; }

    /// <summary>U = k·u(d).</summary>
    public double ExpandedUncertainty { get; }

    /// <summary>d/U.</summary>
    public double En { get; }

    /// <summary>d/u(d). It is 0 where correlations make the reference this very measurement.</summary>
    public double Zeta { get; }

    /// <summary>Whether |d| ≤ U.</summary>
    public bool IsEquivalent => Math.Abs(En) <= 1;
}
