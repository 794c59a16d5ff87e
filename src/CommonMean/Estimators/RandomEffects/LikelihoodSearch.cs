using CommonMean.Numerics;
using CommonMean.Samples;

namespace CommonMean.Estimators.RandomEffects;

/// <summary>
/// Finds the global minimum of a deviance over τ ≥ 0. Fisher scoring can cycle or stop in a local minimum, so the
/// slope is scanned for every change of sign.
/// </summary>
internal static class LikelihoodSearch
{
    /// <summary>Hardly any scan takes fewer looks at the model.</summary>
    public const int FewestLooks = 40;

    private const double ScanFactor = 1.15;

    // Below a hundredth of the smallest variance the slope is as good as linear, so one bracket covers it.
    private const double FirstVariance = 0.01;

    /// <summary>τ², and how many values of it fit nearly as well, itself counted.</summary>
    public static (double Variance, int Peaks) Run(ScatterModel model, bool isRestricted, WorkMeter work)
    {
        var (leastVariance, largestVariance) = model.VarianceRange;
        var first = FirstVariance * Math.Min(1, leastVariance);

        // Past sd² + sd·max(s) the slope is positive.
        var end = model.PlainVariance + Math.Sqrt(model.PlainVariance * largestVariance);
        var falling = Slope(0) < 0;
        List<(double Variance, double Deviance)> minima = falling ? [] : [(0, model.Deviance(0, isRestricted))];
        for (double low = 0, high = first; low <= end; (low, high) = (high, high * ScanFactor))
        {
            var wasFalling = falling;
            falling = Slope(high) < 0;
            var holdsMinimum = wasFalling && !falling;
            if (!holdsMinimum)
                continue;
            var root = Roots.Find(Slope, low, high, first);
            minima.Add((root, model.Deviance(root, isRestricted)));
        }

        if (minima.Count == 0)
            throw new NoRootException("The deviance has no minimum.");
        var best = minima.MinBy(minimum => minimum.Deviance);
        return (best.Variance, minima.Count(one => one.Deviance - best.Deviance <= 2 * Fragility.RivalLogHeight));

        double Slope(double variance)
        {
            work.Count(model.NanosecondsPerLook);
            return model.DevianceSlope(variance, isRestricted);
        }
    }
}
