using CommonMean.Numerics;
using CommonMean.Samples;
using MathNet.Numerics;

namespace CommonMean.Estimators.Robust;

/// <summary>
/// The exact mean T = Σc_j·x_j and deviation of the median over all nⁿ resamples, where c_j is the chance that a middle
/// order statistic of a resample is the j-th sorted value.
/// </summary>
internal sealed class TotalMedian()
    : Method(
        "totalMedian",
        "Total median",
        MethodFamily.Robust,
        "The exact mean and deviation of the median over every possible resample.",
        "Cox and Harris (2004)"
    )
{
    public override string Citation => Citations.TotalMedian;

    internal override bool UsesValuesAlone => true;

    private protected override Fit Compute(Sample sample, FitContext context)
    {
        var x = sample.Sorted.Values;
        var sums = WeightedSums.Of(x, Chances(x.Length, context.Work.Cancellation));
        var variance = sums.ChiSquare - (x.Length % 2 == 0 ? MiddleGapSquared(x) / 4 : 0);
        return context.Symmetric(
            sample.Sorted.Restore(sums.Mean),
            Math.Sqrt(Math.Max(variance, 0)) * sample.Scale,
            x.Length - 1
        );
    }

    private protected override double Nanoseconds(double count, double replicates) => 500 + 900 * count;

    // c_j is symmetric, so only lower tails are differenced, and the small chances of far values keep their digits.
    private static double[] Chances(int n, CancellationToken cancellation)
    {
        var chances = new double[n];
        int lowRank = (n + 1) / 2,
            highRank = n / 2 + 1;
        double below = 0;
        for (var j = 1; j <= lowRank; j++)
        {
            cancellation.ThrowIfCancellationRequested();
            var through = SpecialFunctions.BetaRegularized(lowRank, highRank, (double)j / n);
            if (lowRank != highRank)
                through = (through + SpecialFunctions.BetaRegularized(highRank, lowRank, (double)j / n)) / 2;
            chances[j - 1] = chances[n - j] = through - below;
            below = through;
        }

        return chances;
    }

    // Σ_{i<j} C(n,h)·g_i·g_{n+1−j}·(x_j − x_i)² with g_i = (i/n)^h − ((i−1)/n)^h. The inner sum is carried along as
    // the g-weighted mean and variance of the values below j, which makes the whole linear in n.
    private static double MiddleGapSquared(double[] x)
    {
        int n = x.Length,
            h = n / 2;
        double logBinomial = SpecialFunctions.BinomialLn(n, h),
            mean = 0,
            variance = 0,
            sum = 0;
        for (var i = 1; i < n; i++)
        {
            double kept = Kept(i),
                step = x[i - 1] - mean;
            mean = x[i - 1] - kept * step;
            variance = kept * (variance + (1 - kept) * step * step);
            var chance = Math.Exp(logBinomial + h * Math.Log((double)i / n * (n - i) / n)) * (1 - Kept(n - i));
            sum += chance * (variance + (x[i] - mean) * (x[i] - mean));
        }

        return sum;

        double Kept(int i) => Math.Pow((i - 1.0) / i, h);
    }
}
