using CommonMean.Linear.Solver;
using CommonMean.Numerics;
using CommonMean.Samples;

namespace CommonMean.Estimators.Paper;

/// <summary>The weighted mean with σ3: σ1 if H ≤ χ²(Q, n − 1), else σ2.</summary>
internal sealed class ChiSquareSwitched()
    : Method(
        "chiSquareSwitched",
        "Weighted mean, switched σ3",
        MethodFamily.Paper,
        "The weighted mean with σ1 if the set passes the chi-square test, and σ2 if it fails.",
        "Malkin, On computation of a common mean"
    ),
        IScalingMethod
{
    public override string Citation => Citations.Malkin;

    internal override bool TakesCorrelations => true;

    internal override bool ReportsWeightedMean => true;

    public Scaling Scale(LinearModel model, FitContext context) =>
        model.StatedChiSquare <= ChiSquare.Quantile(context.Options.ConsistencyLevel, model.DegreesOfFreedom)
            ? new()
            : Scaling.ByScatter(model);

    private protected override Fit Compute(Sample sample, FitContext context)
    {
        var sums = sample.Sums;
        return sums.ChiSquare <= ChiSquare.Quantile(context.Options.ConsistencyLevel, sample.Count - 1)
            ? context.Symmetric(sample, sums.Mean, sums.InternalUncertainty)
            : context.Symmetric(sample, sums.Mean, sums.ExternalUncertainty(sample.Count), sample.Count - 1);
    }
}
