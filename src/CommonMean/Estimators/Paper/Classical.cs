using CommonMean.Linear.Solver;
using CommonMean.Samples;

namespace CommonMean.Estimators.Paper;

/// <summary>The weighted mean with σ1 = W^-½.</summary>
internal sealed class Classical()
    : Method(
        "classical",
        "Weighted mean, classical σ1",
        MethodFamily.Paper,
        "The weighted mean with the uncertainty that the stated uncertainties alone imply. It ignores the scatter.",
        "Malkin, On computation of a common mean"
    ),
        IScalingMethod
{
    public override string Citation => Citations.Malkin;

    public override int MinCount => 1;

    internal override bool TakesCorrelations => true;

    internal override bool ReportsWeightedMean => true;

    public Scaling Scale(LinearModel model, FitContext context) =>
        model.Design.Order is [var only] ? new(DegreesOfFreedom: model.Design.Set.All[only].DegreesOfFreedom) : new();

    private protected override Fit Compute(Sample sample, FitContext context) =>
        sample.Measurements is [var only]
            ? context.Symmetric(only.Value, only.Uncertainty, only.DegreesOfFreedom)
            : context.Symmetric(sample, sample.Sums.Mean, sample.Sums.InternalUncertainty);
}
