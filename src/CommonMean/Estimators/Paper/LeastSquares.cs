using CommonMean.Linear.Solver;
using CommonMean.Samples;

namespace CommonMean.Estimators.Paper;

/// <summary>The weighted mean with σ2 = σ1·√(H/(n − 1)).</summary>
internal sealed class LeastSquares()
    : Method(
        "leastSquares",
        "Weighted mean, least-squares σ2",
        MethodFamily.Paper,
        "The weighted mean with the uncertainty that the scatter alone implies. "
            + "It ignores the size of the stated uncertainties.",
        "Malkin, On computation of a common mean"
    ),
        IScalingMethod
{
    public override string Citation => Citations.Malkin;

    internal override bool TakesCorrelations => true;

    internal override bool ReportsWeightedMean => true;

    public Scaling Scale(LinearModel model, FitContext context) => Scaling.ByScatter(model);

    private protected override Fit Compute(Sample sample, FitContext context) =>
        context.Symmetric(sample, sample.Sums.Mean, sample.Sums.ExternalUncertainty(sample.Count), sample.Count - 1);
}
