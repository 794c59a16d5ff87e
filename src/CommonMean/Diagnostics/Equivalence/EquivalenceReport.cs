using CommonMean.Diagnostics.Equivalence;

namespace CommonMean;

/// <summary>The degrees of equivalence of a comparison.</summary>
public sealed class EquivalenceReport
{
    internal EquivalenceReport(Estimate reference, Consistency consistency) =>
        (Reference, Consistency) = (reference, consistency);

    /// <summary>
    /// The reference value; with drift, that at the origin. The method of a given value has the id <c>given</c>.
    /// </summary>
    public Estimate Reference { get; }

    /// <summary>The line of a reference that drifts, if that was asked for.</summary>
    public ReferenceDrift? Drift { get; internal init; }

    /// <summary>The chi-square test of the included measurements.</summary>
    public Consistency Consistency { get; }

    /// <summary>Each measurement less the reference, in the order of the set, excluded ones too.</summary>
    public IReadOnlyList<DegreeOfEquivalence> Unilateral { get; internal set; } = [];

    /// <summary>The first less the second of every pair, by position in the set. Empty unless asked for.</summary>
    public IReadOnlyList<(int First, int Second, DegreeOfEquivalence Degree)> Bilateral { get; internal set; } = [];

    /// <summary>What a reader should know before quoting the table.</summary>
    public IReadOnlyList<Warning> Warnings { get; internal init; } = [];
}

/// <summary>A reference value that is a straight line in the covariate.</summary>
public sealed class ReferenceDrift
{
    internal ReferenceDrift(Estimate slope) => Slope = slope;

    /// <summary>The change of the reference, or of its logarithm, for each unit of the covariate or each day.</summary>
    public Estimate Slope { get; }

    /// <summary>The covariate at which <see cref="EquivalenceReport.Reference"/> holds: its weighted mean.</summary>
    public double Origin { get; internal init; }

    /// <summary>The origin as a date, if the set has dates.</summary>
    public DateTimeOffset? OriginDate { get; internal init; }

    /// <summary>The reference at each measurement's covariate, in the order of the set.</summary>
    public IReadOnlyList<Estimate> ReferenceValues { get; internal init; } = [];
}

/// <summary>A difference with its uncertainty.</summary>
public readonly struct DegreeOfEquivalence
{
    // The ratio is taken in the sample's scale, where neither part can underflow.
    internal DegreeOfEquivalence(Difference difference, double scale)
    {
        var deviation = difference.Deviation ?? double.NaN;
        Difference = difference.Value * scale;
        Uncertainty = deviation * scale;
        ExpandedUncertainty = difference.Expanded * scale;
        Zeta = deviation == 0 ? 0 : difference.Value / deviation;
        En = difference.Expanded == 0 ? 0 : difference.Value / difference.Expanded;
    }

    /// <summary>
    /// False where the deviation may be infinite, as when NIST's procedures leave one out. Then
    /// <see cref="Uncertainty"/> and <see cref="Zeta"/> are NaN.
    /// </summary>
    public bool HasUncertainty => !double.IsNaN(Uncertainty);

    /// <summary>The difference d.</summary>
    public double Difference { get; }

    /// <summary>Its standard uncertainty u(d).</summary>
    public double Uncertainty { get; }

    /// <summary>U: k·u(d), or a quantile of the error; see <see cref="EquivalenceOptions.UsesQuantiles"/>.</summary>
    public double ExpandedUncertainty { get; }

    /// <summary>d/U.</summary>
    public double En { get; }

    /// <summary>d/u(d). It is 0 where correlations make the reference this very measurement.</summary>
    public double Zeta { get; }

    /// <summary>Whether |d| ≤ U.</summary>
    public bool IsEquivalent => Math.Abs(En) <= 1;
}
