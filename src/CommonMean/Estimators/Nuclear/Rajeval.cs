using CommonMean.Numerics;
using CommonMean.Samples;

namespace CommonMean.Estimators.Nuclear;

/// <summary>
/// V.AveLib's variant: drop gross outliers, then add σ1² to the variance of every survivor with |R| above
/// Φ⁻¹(0.5 + 0.5^(k/(k−1))) until none is left.
/// </summary>
internal sealed class Rajeval()
    : Method(
        "rajeval",
        "Rajeval",
        MethodFamily.Nuclear,
        "A weighted mean after dropping gross outliers and enlarging the uncertainties of discrepant measurements.",
        "Rajput and MacMahon (1992), as in V.AveLib"
    )
{
    private const int MaxRounds = 100_000;
    private const double OutlierLimit = 3.92;

    public override string Citation => Citations.RajputMacMahon;

    public override int MinCount => 3;

    public override int? MaxCount => 1_000;

    private protected override Fit Compute(Sample sample, FitContext context)
    {
        var survivors = Survivors(sample);
        var k = survivors.Length;
        var limit = Gaussian.UpperQuantile(0.5 - Math.Pow(0.5, k / (k - 1.0)));
        var adjusted = new AdjustedSample(sample, survivors);
        for (var round = 0; round <= MaxRounds; round++)
        {
            adjusted.Recompute(context.Work);
            var settled = true;
            for (var i = 0; i < k; i++)
            {
                if (adjusted.Residuals[i] > limit)
                {
                    adjusted.Enlarge(i, 1 / adjusted.Sums.Weight);
                    settled = false;
                }
            }

            if (settled)
                return adjusted.Mean(context).With(("adjusted", adjusted.AdjustedCount), ("dropped", sample.Count - k));
        }

        return Fit.ReachedCap(MaxRounds);
    }

    private protected override double Nanoseconds(double count, double replicates) => 10_000 + 1_500 * count * count;

    private static int[] Survivors(Sample sample)
    {
        double n = sample.Count,
            mean = sample.Plain.Mean;
        var meanVariance = Math.Max(sample.Plain.Variance, Spans.Sum(sample.Variances) / n) / n;
        var dropped = sample
            .Sorted.Order.Where(i =>
                Distance(i) * n / (n - 1)
                > OutlierLimit * Math.Sqrt(sample.Variances[i] + VarianceOfOthers(Distance(i)))
            )
            .OrderByDescending(Distance)
            .Take(sample.Count - 3);
        return [.. sample.Sorted.Order.Except(dropped)];

        double Distance(int i) => Math.Abs(sample.Values[i] - mean);

        double VarianceOfOthers(double d) =>
            Math.Max(0, n * meanVariance / (n - 2) - n * d * d / ((n - 1) * (n - 1) * (n - 2)));
    }
}
