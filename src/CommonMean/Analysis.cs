namespace CommonMean;

/// <summary>The estimates and diagnostics of one measurement set.</summary>
public sealed class Analysis
{
    internal Analysis() { }

    /// <summary>The headline estimate.</summary>
    public Estimate Result { get; internal init; } = null!;

    /// <summary>Every estimate computed, the headline among them, in the order asked for.</summary>
    public IReadOnlyList<Estimate> Estimates { get; internal init; } = [];

    /// <summary>The chi-square test. Null for a single measurement.</summary>
    public Consistency? Consistency { get; internal init; }

    /// <summary>The weight and residual of each measurement, in the order of the set.</summary>
    public IReadOnlyList<MeasurementResult> Measurements { get; internal init; } = [];

    /// <summary>The methods that gave no estimate, and why.</summary>
    public IReadOnlyList<SkippedMethod> Skipped { get; internal init; } = [];

    /// <summary>What a reader should know before quoting the result.</summary>
    public IReadOnlyList<Warning> Warnings { get; internal init; } = [];
}

/// <summary>How one measurement stands to the weighted mean.</summary>
public readonly struct MeasurementResult
{
    internal MeasurementResult(Measurement measurement, double weight, double? normalizedResidual, bool isOutlier) =>
        (Measurement, Weight, NormalizedResidual, IsOutlier) = (measurement, weight, normalizedResidual, isOutlier);

    /// <summary>The measurement.</summary>
    public Measurement Measurement { get; }

    /// <summary>Its share of the weight: 0 if excluded, and possibly negative with correlations.</summary>
    public double Weight { get; }

    /// <summary>
    /// Its distance from the mean in standard deviations of that distance. Null where it alone fixes the mean.
    /// </summary>
    public double? NormalizedResidual { get; }

    /// <summary>Whether the residual is too large at the consistency level. Flagging removes nothing.</summary>
    public bool IsOutlier { get; }
}

/// <summary>A method or diagnostic that gave no result.</summary>
/// <param name="Method">Its id.</param>
/// <param name="Reason">Why, and what would let it run.</param>
public sealed record SkippedMethod(string Method, string Reason);
