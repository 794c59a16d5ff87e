using CommonMean.Numerics;
using CommonMean.Samples;

namespace CommonMean.Estimators.Robust;

/// <summary>
/// ISO 13528: clip the values to x* ± 1.5s*, take x* as their mean and s* as 1.134 times their deviation, and repeat.
/// The uncertainty is 1.25·s*/√n.
/// </summary>
internal sealed class AlgorithmA()
    : Method(
        "algorithmA",
        "Algorithm A",
        MethodFamily.Robust,
        "The robust mean of proficiency testing, which clips far values. It ignores the stated uncertainties.",
        "ISO 13528"
    )
{
    public const string RobustDeviation = "robustDeviation";

    private const int MaxRounds = 10_000;
    private const double Tolerance = 1e-12;

    public override string Citation => Citations.Iso13528;

    public override int MinCount => 3;

    internal override bool UsesValuesAlone => true;

    private protected override Fit Compute(Sample sample, FitContext context)
    {
        var x = sample.Sorted.Values;
        var clipped = new double[x.Length];
        var mad = sample.Middle.Mad * sample.InverseScale;
        double centre = 0,
            spread = mad > 0 ? 1.483 * mad : Math.Sqrt(sample.Plain.Variance);

        // Where most values are equal, s* shrinks by a constant factor for ever: the limit is the median with no
        // spread.
        var collapsed = mad > 0 ? 0 : Tolerance * x.Where(value => value != 0).Select(Math.Abs).DefaultIfEmpty().Min();
        for (var round = 0; round < MaxRounds; round++)
        {
            context.Work.Count(40 + 2 * x.Length);
            Spans.Clamp(x, centre - 1.5 * spread, centre + 1.5 * spread, clipped);
            var (mean, variance) = Spans.Moments(clipped);
            var nextSpread = 1.134 * Math.Sqrt(variance);
            if (nextSpread <= collapsed && nextSpread <= spread)
                return Result(0, 0);
            if (Math.Abs(mean - centre) + Math.Abs(nextSpread - spread) <= Tolerance * nextSpread)
                return Result(mean, nextSpread);
            (centre, spread) = (mean, nextSpread);
        }

        return Fit.ReachedCap(MaxRounds);

        Fit Result(double value, double deviation) =>
            context
                .Symmetric(sample.Sorted.Restore(value), 1.25 * deviation * sample.Scale / Math.Sqrt(x.Length))
                .With((RobustDeviation, deviation * sample.Scale));
    }

    private protected override double Nanoseconds(double count, double replicates) => 4_000 + 400 * count;
}
