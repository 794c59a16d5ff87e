using CommonMean.Numerics;
using CommonMean.Samples;

namespace CommonMean.Estimators.RandomEffects;

/// <summary>
/// The random-effects mean at the global minimum over τ ≥ 0 of Σln v + H(τ) + ln Σ(1/v). Fisher scoring can cycle or stop
/// in a local minimum, so the slope is scanned for every change of sign.
/// </summary>
internal sealed class Reml() : RandomEffectsMean(
    "reml",
    "Restricted maximum likelihood",
    "The random-effects mean with the variance between measurements that maximises the restricted likelihood.",
    "Patterson and Thompson (1971)")
{
    private const double ScanFactor = 1.15;

    // Below a hundredth of the smallest variance the slope is as good as linear, so one bracket covers it.
    private const double FirstVariance = 0.01;

    public override double BetweenVariance(Sample sample, CancellationToken cancellation)
    {
        var model = sample.RandomEffects;

        // Past sd² + sd·max(s) the slope is positive.
        var end = sample.Plain.Variance + Math.Sqrt(sample.Plain.Variance) * Spans.Extremes(sample.Uncertainties).Max;
        double best = 0, least = model.RestrictedDeviance(model.At(0)), low = 0;
        var falling = Slope(0) < 0;
        if (falling)
            least = double.PositiveInfinity;
        for (var high = FirstVariance; low <= end; (low, high) = (high, high * ScanFactor))
        {
            var wasFalling = falling;
            falling = Slope(high) < 0;
            if (!wasFalling || falling)
                continue;
            var root = Roots.Find(Slope, low, high, FirstVariance);
            var deviance = model.RestrictedDeviance(model.At(root));
            if (!(deviance >= least))
                (best, least) = (root, deviance);
        }

        return best;

        // With respect to τ²: Σp_i·W_i − Σw²(x − μ)².
        double Slope(double variance)
        {
            cancellation.ThrowIfCancellationRequested();
            var mean = model.At(variance).Mean;
            return WeightedSums.CrossWeight(model.Weights) - RandomEffectsModel.Pull(sample.Values, model.Weights, mean);
        }
    }

    private protected override double Nanoseconds(double count, double replicates) => 5_000 + 400 * count;
}
