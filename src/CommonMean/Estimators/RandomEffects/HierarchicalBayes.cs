using CommonMean.Numerics;
using CommonMean.Samples;

namespace CommonMean.Estimators.RandomEffects;

/// <summary>
/// The NIST Consensus Builder's Gaussian model with s taken as known: μ flat, τ half-Cauchy of scale 1.4826·MAD.
/// Given τ, μ is normal, so its posterior is a mixture of normals over a grid of τ and needs no sampling.
/// </summary>
internal sealed class HierarchicalBayes()
    : Method(
        "hierarchicalBayes",
        "Hierarchical Bayes",
        MethodFamily.RandomEffects,
        "The posterior mean and deviation in the NIST Consensus Builder's Gaussian model, by quadrature.",
        "Koepke, Lafarge, Possolo and Toman (2017)"
    )
{
    public override string Citation => Citations.ConsensusBuilder;

    public override int MinCount => 3;

    internal override bool FitsHiddenScatter => true;

    private protected override Fit Compute(Sample sample, FitContext context)
    {
        var medianUncertainty = Selection.Median(sample.Uncertainties.ToArray());
        var priorScale = sample.Middle.Mad * sample.InverseScale * 1.4826;
        if (priorScale == 0)
            priorScale = medianUncertainty;
        if (TauPosterior.Integrate(sample, priorScale, context.Work) is not { } posterior)
            return Fit.NotConverged;

        var (mean, deviation) = posterior.Mixture.Moments();
        var (lower, upper) = posterior.Mixture.Interval(context.Factors, context.Work);
        var fit = Fit.WithInterval(sample.Centre, sample.Scale, mean, deviation, lower, upper) with
        {
            BetweenVariance = posterior.MeanTau * posterior.MeanTau,
            Fragility = Fragility.OfPrior(priorScale, medianUncertainty),
        };
        return fit.With(("tau", posterior.MeanTau * sample.Scale));
    }

    private protected override double Nanoseconds(double count, double replicates) => 300_000 + 3_000 * count;
}
