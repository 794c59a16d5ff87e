using CommonMean.Samples;
using MathNet.Numerics.Distributions;

namespace CommonMean.Estimators.Robust;

/// <summary>
/// The mean and deviation of the medians of resamples with replacement. A resample's median is the sorted value at a
/// middle order statistic of n uniform numbers, which has a beta distribution, so a replicate costs the same for any n.
/// </summary>
internal sealed class BootstrapMedian()
    : Method(
        "bootstrapMedian",
        "Bootstrap median",
        MethodFamily.Robust,
        "The mean and deviation of the medians of random resamples. It ignores the stated uncertainties.",
        "MacMahon, Pearce and Harris (2004)"
    )
{
    public override string Citation => Citations.MacMahon;

    internal override bool UsesValuesAlone => true;

    private protected override Fit Compute(Sample sample, FitContext context)
    {
        var x = sample.Sorted.Values;
        int n = x.Length,
            rank = (n + 1) / 2;
        return Bootstrap.Run(sample, context, random =>
        {
            var lower = Beta.Sample(random, rank, n - rank + 1);

            // The next order statistic is the least of the n − rank numbers above this one.
            var upper = n % 2 == 1 ? lower : 1 - (1 - lower) * Math.Pow(random.NextDouble(), 1.0 / (n - rank));
            return (ValueAt(lower) + ValueAt(upper)) / 2;
        });

        double ValueAt(double uniform) => x[Math.Min((int)(uniform * n), n - 1)];
    }

    private protected override double Nanoseconds(double count, double replicates) => 300 * count + 200 * replicates;
}
