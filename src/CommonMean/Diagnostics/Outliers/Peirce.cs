using CommonMean.Numerics;
using CommonMean.Samples;

namespace CommonMean.Diagnostics.Outliers;

/// <summary>
/// As in V.AveLib: with j = flagged + 1 ≤ n − 2, flag all |x − a|/(√n·u_a) &gt; z(n, j), and repeat while that adds
/// any.
/// </summary>
internal static class Peirce
{
    private const int MaxRounds = 1_000;

    public static IEnumerable<int> Flag(Sample sample, CancellationToken cancellation)
    {
        var n = sample.Count;
        var (mean, deviation) = Chauvenet.Spread(sample.Values, sample.Variances);
        int[] farthestFirst = [.. Enumerable.Range(0, n).OrderByDescending(Distance)];
        int flagged = 0,
            before = -1;
        while (flagged > before && flagged + 1 <= n - 2 && Limit(n, flagged + 1) is { } limit)
        {
            cancellation.ThrowIfCancellationRequested();
            before = flagged;
            while (flagged < n && Distance(farthestFirst[flagged]) > limit)
                flagged++;
        }

        return farthestFirst[..flagged];

        double Distance(int i) => Math.Abs(sample.Values[i] - mean) / deviation;
    }

    /// <summary>
    /// Gould's iteration for Peirce's ratio with j doubtful values of n; null where it has no solution.
    /// </summary>
    public static double? Limit(double n, double j)
    {
        var logQ = j * Math.Log(j / n) + (n - j) * Math.Log((n - j) / n);
        double r = 1;
        for (var round = 0; round < MaxRounds; round++)
        {
            var lambda = Math.Exp((logQ - j * Math.Log(r)) / (n - j));
            var zSquared = 1 + (n - j - 1) * (1 - lambda * lambda) / j;
            if (zSquared <= 0)
                return null;
            var next = Math.Exp((zSquared - 1) / 2) * 2 * Gaussian.Tail(Math.Sqrt(zSquared));
            if (Math.Abs(next - r) <= 1e-12)
                return Math.Sqrt(zSquared);
            r = next;
        }

        return null;
    }
}
