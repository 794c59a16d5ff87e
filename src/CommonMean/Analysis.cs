namespace CommonMean;

/// <summary>The estimates and diagnostics of one measurement set.</summary>
public sealed class Analysis
{
    internal Analysis() { }

    /// <summary>The headline estimate.</summary>
    public Estimate Result { get; internal init; } = null!;

    /// <summary>Every estimate computed, the headline among them, in the order asked for.</summary>
    public IReadOnlyList<Estimate> Estimates { get; internal init; } = [];

    /// <summary>The chi-square test. Null for a single measurement or an unweighted set.</summary>
    public Consistency? Consistency { get; internal init; }

    /// <summary>
    /// Each component's share of σ1, in order of first appearance. Empty unless a measurement has components.
    /// </summary>
    public IReadOnlyList<BudgetEntry> Budget { get; internal init; } = [];

    /// <summary>The weight and residual of each measurement, in the order of the set.</summary>
    public IReadOnlyList<MeasurementResult> Measurements { get; internal init; } = [];

    /// <summary>The methods that gave no estimate, and why.</summary>
    public IReadOnlyList<SkippedMethod> Skipped { get; internal init; } = [];

    /// <summary>What a reader should know before quoting the result.</summary>
    public IReadOnlyList<Warning> Warnings { get; internal init; } = [];

    /// <summary>The one thing to do before publishing the result. Null if there is none.</summary>
    public Advice? Advice { get; internal init; }
}

/// <summary>How one measurement stands to the weighted mean.</summary>
public readonly struct MeasurementResult
{
    internal MeasurementResult(Measurement measurement, double weight, double? normalizedResidual, bool isOutlier) =>
        (Measurement, Weight, NormalizedResidual, IsOutlier) = (measurement, weight, normalizedResidual, isOutlier);

    /// <summary>The measurement.</summary>
    public Measurement Measurement { get; }

    /// <summary>Its value, if the set needs digits of it that a double does not have.</summary>
    public ExactNumber? ExactValue =>
        NeedsDigits && Measurement.ExactValue.HasMoreDigitsThanDouble() ? Measurement.ExactValue : (ExactNumber?)null;

    /// <summary>Its share in the headline. Null unless that is a weighted sum of the values.</summary>
    public double? ResultWeight { get; internal init; }

    /// <summary>Its share of the weight: 0 if excluded, and possibly negative with correlations.</summary>
    public double Weight { get; }

    /// <summary>
    /// Its distance from the mean in standard deviations of that distance. Null where it alone fixes the mean.
    /// </summary>
    public double? NormalizedResidual { get; }

    /// <summary>Whether the residual is too large at the consistency level. Flagging removes nothing.</summary>
    public bool IsOutlier { get; }

    /// <summary>
    /// The normalised residual once the headline's hidden scatter τ is added to every uncertainty. Null unless the
    /// headline found some.
    /// </summary>
    public double? ResultResidual { get; internal init; }

    /// <summary>
    /// Whether it is an outlier under the headline: by <see cref="ResultResidual"/> if there is one, and never for one
    /// of just two included values, since neither can be blamed.
    /// </summary>
    public bool IsResultOutlier { get; internal init; }

    internal bool NeedsDigits { get; init; }
}

/// <summary>
/// What one component adds to the classical uncertainty σ1. The squares of all entries add up to σ1².
/// </summary>
/// <param name="Name">The component, or <c>unspecified</c> for the measurements that have no components.</param>
/// <param name="Uncertainty">Its standard uncertainty in the weighted mean.</param>
public sealed record BudgetEntry(string Name, double Uncertainty);

/// <summary>A method or diagnostic that gave no result.</summary>
/// <param name="Method">Its id.</param>
/// <param name="Reason">Why, and what would let it run.</param>
public sealed record SkippedMethod(string Method, string Reason);
