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
    public override string Citation =>
        "JCGM (2008), Guide to the expression of uncertainty in measurement, JCGM 100:2008, section 4.2.";

    public override MethodQuestion Question => MethodQuestion.Span;

    internal override bool UsesValuesAlone => true;

    private protected override Fit Compute(Sample sample, FitContext context) =>
        context
            .Symmetric(sample, sample.Plain.Mean, sample.StandardError, sample.Count - 1)
            .WeightedEqually(sample.Count);
}
