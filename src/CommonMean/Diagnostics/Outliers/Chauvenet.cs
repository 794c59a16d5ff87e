using CommonMean.Numerics;
using CommonMean.Samples;

namespace CommonMean.Diagnostics.Outliers;

/// <summary>
/// As in V.AveLib: of the k survivors, drop all with |x − a| &gt; Φ⁻¹(1 − 1/4k)·√k·u_a, and repeat until none goes.
/// </summary>
internal static class Chauvenet
{
    public static IEnumerable<int> Flag(Sample sample, CancellationToken cancellation)
    {
        var sorted = sample.Sorted;
        var variances = Array.ConvertAll(sorted.Uncertainties, s => s * s);

        // The survivors are always a run of the sorted values.
        int start = 0,
            end = sample.Count,
            k;
        do
        {
            cancellation.ThrowIfCancellationRequested();
            k = end - start;
            var (mean, deviation) = Spread(sorted.Values.AsSpan(start..end), variances.AsSpan(start..end));
            var limit = Gaussian.UpperQuantile(0.25 / k) * deviation;
            while (mean - sorted.Values[start] > limit)
                start++;
            while (sorted.Values[end - 1] - mean > limit)
                end--;
        } while (end - start < k);
        return sorted.Order[..start].Concat(sorted.Order[end..]);
    }

    /// <summary>a and √n·u_a: the larger of the sample deviation and the root mean square uncertainty.</summary>
    public static (double Mean, double Deviation) Spread(ReadOnlySpan<double> values, ReadOnlySpan<double> variances)
    {
        var (mean, variance) = Spans.Moments(values);
        return (mean, Math.Sqrt(Math.Max(variance, Spans.Sum(variances) / values.Length)));
    }
}
