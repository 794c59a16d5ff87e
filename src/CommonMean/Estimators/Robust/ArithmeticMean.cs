using CommonMean.Samples;

namespace CommonMean.Estimators.Robust;

/// <summary>The plain mean a with sd/√n.</summary>
internal sealed class ArithmeticMean()
    : Method(
        "arithmeticMean",
        "Arithmetic mean",
        MethodFamily.Robust,
        "The unweighted mean with its standard error. It ignores the stated uncertainties.",
        "The textbook Type A evaluation"
    )
{
    public override string Citation => Citations.Gum;

    public override MethodQuestion Question => MethodQuestion.Span;

    internal override bool UsesValuesAlone => true;

    private protected override Fit Compute(Sample sample, FitContext context) =>
        context
            .Symmetric(sample, sample.Plain.Mean, sample.StandardError, sample.Count - 1)
            .WeightedEqually(sample.Count);
}
