using CommonMean.Numerics;
using CommonMean.Samples;

namespace CommonMean.Estimators.Robust;

/// <summary>What the two bootstraps share: the mean, deviation and percentile interval of seeded replicates.</summary>
internal static class Bootstrap
{
    /// <summary>Each replicate is in the unit of <see cref="SortedSample.Values"/>.</summary>
    public static Fit Run(Sample sample, FitContext context, Func<Random, double> replicate)
    {
        var random = RandomStreams.Create(context.Options.Seed);
        var medians = new double[context.Options.Replicates];
        for (var i = 0; i < medians.Length; i++)
        {
            context.Work.Cancellation.ThrowIfCancellationRequested();
            medians[i] = replicate(random);
        }

        var (mean, variance) = Spans.Moments(medians);
        var fragility = Fragility.OfDeviation(medians);
        var (lower, upper) = Selection.Interval(medians, context.Factors.Level);
        var fit = Fit.WithInterval(sample.Sorted.Centre, sample.Scale, mean, Math.Sqrt(variance), lower, upper);
        return fit with { Fragility = fragility };
    }
}
