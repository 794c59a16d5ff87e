using CommonMean.Numerics;
using CommonMean.Samples;

namespace CommonMean.Estimators.RandomEffects;

/// <summary>The random-effects mean with the τ at which H(τ) = n − 1.</summary>
internal sealed class MandelPaule()
    : RandomEffectsMean(
        "mandelPaule",
        "Mandel–Paule",
        "The random-effects mean with just enough added variance to bring the reduced chi-square down to 1.",
        "Paule and Mandel (1982)"
    )
{
    public override string Citation => Citations.PauleMandel;

    public override (double Variance, int Peaks) BetweenVariance(ScatterModel model, WorkMeter work) =>
        (model.MandelPauleVariance(work), 1);

    private protected override double Nanoseconds(double count, double replicates) => 1_500 + 60 * count;
}
