using CommonMean.Diagnostics.Equivalence;
using CommonMean.Estimators.Hierarchical;
using CommonMean.Estimators.Tree;

namespace CommonMean;

/// <summary>The options of <see cref="EstimatorService.CompareToReference"/>.</summary>
public sealed record EquivalenceOptions
{
    internal const double UsualFactor = 2;

    /// <summary>The methods that can give the reference value: all, and first those with errors of their own.</summary>
    public static IReadOnlyList<Method> References { get; } =
    [.. MethodCatalogue.All.OrderByDescending(method => Comparison.HasOwnFormula(method) || HasOwnErrors(method))];

    /// <summary>The methods that can give a reference with <see cref="Drift"/>.</summary>
    public static IReadOnlyList<Method> DriftReferences { get; } =
    [.. MethodCatalogue.Linear.Where(method => method != MethodCatalogue.Fiducial)];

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

    /// <summary>A reference value that is independent of the participants, in place of a method's.</summary>
    public ExactNumber? ReferenceValue
    {
        get;
        init
        {
            Require.Magnitude(value?.ToDouble());
            field = value;
        }
    }

    /// <summary>The standard uncertainty of <see cref="ReferenceValue"/>, which may be 0. It is required with it.</summary>
    public double? ReferenceUncertainty
    {
        get;
        init => field = value is { } u ? Require.InRange(u, 0, Limits.MaxMagnitude) : null;
    }

    /// <summary>Whether the reference is a straight line in the covariate, as for a standard that drifts.</summary>
    public bool Drift { get; init; }

    /// <summary>The k of the expanded uncertainties, from 1 to <see cref="Limits.MaxCoverageFactor"/>.</summary>
    public double CoverageFactor
    {
        get;
        init => field = Require.InRange(value, Limits.MinCoverageFactor, Limits.MaxCoverageFactor);
    } = UsualFactor;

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

    /// <summary>
    /// Whether to leave the hidden scatter τ out of the uncertainties. The differences stay as they are.
    /// </summary>
    public bool IgnoreTau { get; init; }

    /// <summary>Whether to compare each measurement with the reference of the others.</summary>
    public bool LeaveOneOut { get; init; }

    /// <summary>The level of the reference's interval, and of U where <see cref="UsesQuantiles"/>.</summary>
    public double ConfidenceLevel
    {
        get;
        init => field = Require.Level(value);
    } = Limits.DefaultLevel;

    /// <summary>A standard uncertainty that all share. It widens the reference, and cancels in differences.</summary>
    public double SharedUncertainty
    {
        get;
        init => field = Require.InRange(value, 0, Limits.MaxMagnitude);
    }

    /// <inheritdoc cref="AnalysisOptions.Replicates"/>
    public int Replicates
    {
        get;
        init => field = Require.Replicates(value);
    } = AnalysisOptions.Default.Replicates;

    /// <inheritdoc cref="AnalysisOptions.Seed"/>
    public long Seed { get; init; } = AnalysisOptions.Default.Seed;

    /// <summary>
    /// Whether U holds the error with the probability <see cref="ConfidenceLevel"/>, as under NIST's procedures. If
    /// not, it is <see cref="CoverageFactor"/> times u.
    /// </summary>
    public bool UsesQuantiles => HasOwnErrors(Reference);

    internal AnalysisOptions ToAnalysisOptions() =>
        new()
        {
            ConfidenceLevel = ConfidenceLevel,
            ConsistencyLevel = ConsistencyLevel,
            SharedUncertainty = SharedUncertainty,
            Expand = Expand,
            Replicates = Replicates,
            Seed = Seed,
            WorkLimit = WorkLimit,
        };

    private static bool HasOwnErrors(Method method) =>
        method is DecisionTree or AdaptiveWeightedAverage or BootstrapWeightedMedian or HierarchicalModel;
}
