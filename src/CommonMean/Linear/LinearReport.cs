namespace CommonMean;

/// <summary>What the reports on subgroups, trends and adjustments have in common.</summary>
public abstract class LinearReport
{
    private protected LinearReport() { }

    /// <summary>How each measurement stands to the classical fit, in the order of the set, excluded ones too.</summary>
    public IReadOnlyList<FittedMeasurement> Measurements { get; internal init; } = [];

    /// <summary>The methods and diagnostics that gave no result, and why.</summary>
    public IReadOnlyList<SkippedMethod> Skipped { get; internal init; } = [];

    /// <summary>What a reader should know before quoting the results.</summary>
    public IReadOnlyList<Warning> Warnings { get; internal init; } = [];

    /// <summary>The one thing to do before publishing the results. Null if there is none.</summary>
    public Advice? Advice => Diagnostics.Adviser.OfFit(this);
}

/// <summary>One value, as each method estimates it.</summary>
public sealed class EstimatedValue
{
    internal EstimatedValue(Estimate result, IReadOnlyList<Estimate> estimates) =>
        (Result, Estimates) = (result, estimates);

    /// <summary>The headline estimate.</summary>
    public Estimate Result { get; }

    /// <summary>Every estimate computed, the headline among them, in the order asked for.</summary>
    public IReadOnlyList<Estimate> Estimates { get; }
}

/// <summary>A method's test that all measurements have one true value.</summary>
/// <param name="Method">The method.</param>
/// <param name="PValue">The chance of so large a trend, or such different subgroups, if they have.</param>
public sealed record MethodTest(Method Method, double PValue);

/// <summary>
/// How one measurement stands to the classical fit. An excluded one has no figures if the fit says nothing about it.
/// </summary>
public readonly struct FittedMeasurement
{
    internal FittedMeasurement(Measurement measurement) => Measurement = measurement;

    /// <summary>The measurement.</summary>
    public Measurement Measurement { get; }

    /// <summary>Its value, if the fit needs digits of it that a double does not have.</summary>
    public ExactNumber? ExactValue { get; internal init; }

    /// <summary>The value that the fit gives for it.</summary>
    public double? Fitted { get; internal init; }

    /// <summary>The fitted value with its further digits, where a double cannot hold them.</summary>
    public ExactNumber? ExactFitted { get; internal init; }

    /// <summary>The classical standard uncertainty of the fitted value, without any shared uncertainty.</summary>
    public double? FittedUncertainty { get; internal init; }

    /// <summary>The measured less the fitted value; for a set of logarithms, the logarithm of their ratio.</summary>
    public double? Residual { get; internal init; }

    /// <summary>The standard uncertainty of the residual. It is 0 where no other measurement checks this one.</summary>
    public double? ResidualUncertainty { get; internal init; }

    /// <summary>The residual over its uncertainty. Null where that is 0.</summary>
    public double? NormalizedResidual { get; internal init; }

    /// <summary>Whether the residual is too large at the consistency level. Flagging removes nothing.</summary>
    public bool IsOutlier { get; internal init; }
}
