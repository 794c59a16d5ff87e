using CommonMean.Numerics;
using CommonMean.Samples;

namespace CommonMean.Estimators.RandomEffects;

/// <summary>The random-effects mean at the global minimum over τ ≥ 0 of Σln v + H(τ).</summary>
internal sealed class MaximumLikelihood()
    : RandomEffectsMean(
        "maximumLikelihood",
        "Maximum likelihood",
        "The random-effects mean with the variance between measurements that maximises the likelihood.",
        "Hardy and Thompson (1996)"
    )
{
    public override string Citation => Citations.HardyThompson;

    private protected override int FewestLooks => LikelihoodSearch.FewestLooks;

    public override (double Variance, int Peaks) BetweenVariance(ScatterModel model, WorkMeter work) =>
        LikelihoodSearch.Run(model, isRestricted: false, work);

    private protected override double Nanoseconds(double count, double replicates) => 5_000 + 400 * count;
}
