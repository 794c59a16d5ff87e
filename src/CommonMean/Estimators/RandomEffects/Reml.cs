using CommonMean.Numerics;
using CommonMean.Samples;

namespace CommonMean.Estimators.RandomEffects;

/// <summary>The random-effects mean at the global minimum over τ ≥ 0 of Σln v + H(τ) + ln Σ(1/v).</summary>
internal sealed class Reml()
    : RandomEffectsMean(
        "reml",
        "Restricted maximum likelihood",
        "The random-effects mean with the variance between measurements that maximises the restricted likelihood.",
        "Patterson and Thompson (1971)"
    )
{
    public override string Citation => Citations.PattersonThompson;

    private protected override int FewestLooks => LikelihoodSearch.FewestLooks;

    public override (double Variance, int Peaks) BetweenVariance(ScatterModel model, WorkMeter work) =>
        LikelihoodSearch.Run(model, isRestricted: true, work);

    private protected override double Nanoseconds(double count, double replicates) => 5_000 + 400 * count;
}
