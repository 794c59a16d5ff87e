using CommonMean.Numerics;
using CommonMean.Samples;

namespace CommonMean.Estimators.RandomEffects;

/// <summary>
/// The random-effects mean at the global minimum over τ ≥ 0 of Σln v + H(τ) + ln Σ(1/v). Fisher scoring can cycle or
/// stop in a local minimum, so the slope is scanned for every change of sign.
/// </summary>
internal sealed class Reml()
    : RandomEffectsMean(
        "reml",
        "Restricted maximum likelihood",
        "The random-effects mean with the variance between measurements that maximises the restricted likelihood.",
        "Patterson and Thompson (1971)"
    )
{
    private const double ScanFactor = 1.15;

    // Below a hundredth of the smallest variance the slope is as good as linear, so one bracket covers it.
    private const double FirstVariance = 0.01;

    public override string Citation => Citations.PattersonThompson;

    public override (double Variance, int Peaks) BetweenVariance(Sample sample, WorkMeter work)
    {
        var model = sample.RandomEffects;
        var (leastVariance, largestVariance) = model.VarianceRange;
        var first = FirstVariance * Math.Min(1, leastVariance);

        // Past sd² + sd·max(s) the slope is positive.
        var end = sample.Plain.Variance + Math.Sqrt(sample.Plain.Variance * largestVariance);
        var falling = Slope(0) < 0;
        List<(double Variance, double Deviance)> minima = falling ? [] : [(0, model.Restricted(0).Deviance)];
        for (double low = 0, high = first; low <= end; (low, high) = (high, high * ScanFactor))
        {
            var wasFalling = falling;
            falling = Slope(high) < 0;
            var holdsMinimum = wasFalling && !falling;
            if (!holdsMinimum)
                continue;
            var root = Roots.Find(Slope, low, high, first);
            minima.Add((root, model.Restricted(root).Deviance));
        }

        if (minima.Count == 0)
            throw new NoRootException("The deviance has no minimum.");
        var best = minima.MinBy(minimum => minimum.Deviance);
        return (best.Variance, minima.Count(one => one.Deviance - best.Deviance <= 2 * Fragility.RivalLogHeight));

        double Slope(double variance)
        {
            work.Count(model.NanosecondsPerLook);
            return model.RestrictedSlope(variance);
        }
    }

    private protected override double Nanoseconds(double count, double replicates) => 5_000 + 400 * count;
}
