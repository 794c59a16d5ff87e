using CommonMean.Numerics;
using CommonMean.Samples;

namespace CommonMean.Estimators.RandomEffects;

/// <summary>
/// At the true τ, H(τ) is chi-square on n − 1 degrees of freedom. So G(τ) = Pr(χ² ≥ H(τ)) is a distribution for τ,
/// and F(z) = ∫Φ((z − μ(τ))·√W(τ)) dG(τ) is one for the mean. The value is F's median, and u is half the width of its
/// central 68.27%.
/// </summary>
internal sealed class Fiducial()
    : Method(
        "fiducial",
        "Fiducial interval",
        MethodFamily.RandomEffects,
        "An interval that allows for hidden scatter of any size, with no prior, seed or tuning constant.",
        "Iyer, Wang and Mathew (2004), with the uncertainties taken as known"
    )
{
    public override string Citation => Citations.GeneralizedInterval;

    internal override bool FitsHiddenScatter => true;

    private protected override Fit Compute(Sample sample, FitContext context)
    {
        var model = sample.RandomEffects;
        var variance = FiducialQuadrature.MedianVariance(model, context.Work);
        if (FiducialQuadrature.Nodes(model, sample.Sums, FitAt, context.Work) is not var (masses, fits))
            return Fit.NotConverged;

        var typical = model.At(variance);
        var mixture = new NormalMixture(
            masses,
            [.. fits.Select(sums => sums.Mean)],
            [.. fits.Select(sums => sums.InternalUncertainty)],
            (typical.Mean, typical.InternalUncertainty)
        );
        var fit = FiducialQuadrature.Summary(mixture, sample.Centre, sample.Scale, context);
        return (fit with { BetweenVariance = variance }).With(("tau", Math.Sqrt(variance) * sample.Scale));

        (WeightedSums, double, double) FitAt(double tauSquared)
        {
            var (sums, pull) = model.WithPull(tauSquared);
            return (sums, sums.ChiSquare, pull);
        }
    }

    private protected override double Nanoseconds(double count, double replicates) => 120_000 + 1_000 * count;
}
