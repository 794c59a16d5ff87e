using CommonMean.Estimators;
using CommonMean.Reporting;
using CommonMean.Samples;

namespace CommonMean.Diagnostics.Equivalence;

/// <summary>Stands as the method of a reference value that was given. It is not in the catalogue.</summary>
internal sealed class GivenValue()
    : Method(
        "given",
        "Given value",
        MethodFamily.Nuclear,
        "A reference value that is independent of the participants.",
        "The request"
    )
{
    public static GivenValue Instance { get; } = new();

    public override string Citation => "";

    /// <summary>The value as an estimate, with a normal interval. Null if that overflows.</summary>
    public static Estimate? EstimateOf(ExactNumber value, double uncertainty, MeasurementSet set, FitContext context)
    {
        var isLogarithmic = set.Transform == Transform.Log;
        var fit = context.Symmetric(0, isLogarithmic ? uncertainty / value.ToDouble() : uncertainty);
        var options = context.Options with { SharedUncertainty = 0 };
        return Estimate.Of(Instance, fit, options, Frame.Of(value.ToDecimal(), isLogarithmic), [], out _);
    }

    private protected override Fit Compute(Sample sample, FitContext context) =>
        Fit.Skip("It is no method. Give the value as referenceValue.");
}
