using CommonMean.Diagnostics.Outliers;

namespace CommonMean;

/// <summary>The options of <see cref="EstimatorService.FindOutliers"/>.</summary>
public sealed record OutlierOptions
{
    /// <summary>The factor k by which the uncertainty of each mean is also given, or null for none.</summary>
    public double? Expand
    {
        get;
        init => field = Require.CoverageFactor(value);
    }

    /// <summary>The level of the chi-square tests and of the residual criterion.</summary>
    public double ConsistencyLevel
    {
        get;
        init => field = Require.Level(value);
    } = AnalysisOptions.Default.ConsistencyLevel;
}

/// <summary>
/// Which included measurements disagree. Indices are ascending positions in the set, excluded measurements counted.
/// </summary>
public sealed class OutlierReport
{
    internal OutlierReport() { }

    /// <summary>Those whose normalised residual is too large at the consistency level.</summary>
    public IReadOnlyList<int> NormalizedResidual { get; internal init; } = [];

    /// <summary>Those that Chauvenet's criterion drops.</summary>
    public IReadOnlyList<int> Chauvenet { get; internal init; } = [];

    /// <summary>Those that Peirce's criterion flags.</summary>
    public IReadOnlyList<int> Peirce { get; internal init; } = [];

    /// <summary>Those that Birch's criterion flags.</summary>
    public IReadOnlyList<int> Birch { get; internal init; } = [];

    /// <summary>
    /// The largest subset that passes the chi-square test. Null if no pair passes, or if it was skipped.
    /// </summary>
    public ConsistentSubset? LargestConsistentSubset { get; internal init; }

    /// <summary>The result without each included measurement in turn.</summary>
    public IReadOnlyList<LeaveOneOutResult> LeaveOneOut { get; internal init; } = [];

    /// <summary>The diagnostics that were not computed, and why. The list of such a criterion is empty.</summary>
    public IReadOnlyList<SkippedMethod> Skipped { get; internal init; } = [];

    /// <summary>Cautions about the input.</summary>
    public IReadOnlyList<Warning> Warnings { get; internal init; } = [];
}

/// <summary>Measurements that are consistent among themselves.</summary>
public sealed class ConsistentSubset
{
    private readonly PartialMean mean;

    internal ConsistentSubset(int[] indices, PartialMean mean, double chiSquare) =>
        (Indices, this.mean, ChiSquare) = (indices, mean, chiSquare);

    /// <summary>Their positions in the set.</summary>
    public IReadOnlyList<int> Indices { get; }

    /// <summary>Their weighted mean.</summary>
    public double Value => mean.Value;

    /// <inheritdoc cref="Estimate.ExactValue"/>
    public ExactNumber? ExactValue => mean.ExactValue;

    /// <summary>Its classical uncertainty σ1.</summary>
    public double Uncertainty => mean.Uncertainty;

    /// <summary>That uncertainty times <see cref="OutlierOptions.Expand"/>, if it is set.</summary>
    public ExpandedUncertainty? Expanded => mean.Expanded;

    /// <summary>Their chi-square.</summary>
    public double ChiSquare { get; }
}

/// <summary>The <c>combined</c> estimate of all included measurements but one.</summary>
public sealed class LeaveOneOutResult
{
    private readonly PartialMean mean;

    internal LeaveOneOutResult(int index, PartialMean mean, double chiSquare, bool isConsistent) =>
        (Index, this.mean, ChiSquare, IsConsistent) = (index, mean, chiSquare, isConsistent);

    /// <summary>The position in the set of the one left out.</summary>
    public int Index { get; }

    /// <summary>The weighted mean of the others.</summary>
    public double Value => mean.Value;

    /// <inheritdoc cref="Estimate.ExactValue"/>
    public ExactNumber? ExactValue => mean.ExactValue;

    /// <summary>Its combined uncertainty σc.</summary>
    public double Uncertainty => mean.Uncertainty;

    /// <summary>That uncertainty times <see cref="OutlierOptions.Expand"/>, if it is set.</summary>
    public ExpandedUncertainty? Expanded => mean.Expanded;

    /// <summary>The chi-square of the others.</summary>
    public double ChiSquare { get; }

    /// <summary>Whether the others pass the chi-square test.</summary>
    public bool IsConsistent { get; }
}
