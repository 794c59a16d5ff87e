using CommonMean.Numerics;
using CommonMean.Samples;

namespace CommonMean.Estimators.RandomEffects;

/// <summary>The random-effects mean with the moment estimate of τ².</summary>
internal sealed class DerSimonianLaird()
    : RandomEffectsMean(
        "derSimonianLaird",
        "DerSimonian–Laird",
        "The random-effects mean with the variance between measurements estimated by moments.",
        "DerSimonian and Laird (1986)"
    )
{
    public override string Citation => Citations.DerSimonianLaird;

    public override (double Variance, int Peaks) BetweenVariance(ScatterModel model, WorkMeter work) =>
        (model.DerSimonianLairdVariance, 1);
}
