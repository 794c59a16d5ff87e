using CommonMean.Numerics;
using CommonMean.Samples;

namespace CommonMean.Diagnostics.Outliers;

/// <summary>
/// As in V.AveLib: with u = max(σ1, σ2), flag |x − m|/√(s² + u²) &gt; Φ⁻¹(0.99); at most n − 2, the largest |x − m|/s
/// first.
/// </summary>
internal static class Birch
{
    private static readonly double Limit = Gaussian.UpperQuantile(0.01);

    public static IEnumerable<int> Flag(Sample sample)
    {
        var uncertainty = sample.Sums.LargerUncertainty(sample.Count);
        return sample
            .Sorted.Order.Where(i => Distance(i) > Limit * double.Hypot(sample.Uncertainties[i], uncertainty))
            .OrderByDescending(i => Distance(i) / sample.Uncertainties[i])
            .Take(sample.Count - 2);

        double Distance(int i) => Math.Abs(sample.Values[i] - sample.Sums.Mean);
    }
}
