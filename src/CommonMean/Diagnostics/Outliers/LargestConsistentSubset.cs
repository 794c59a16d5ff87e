using CommonMean.Numerics;
using CommonMean.Samples;

namespace CommonMean.Diagnostics.Outliers;

/// <summary>
/// Cox (2007). The best subset of size r is the r smallest |x − t|/s for some t. That ranking changes only where two of
/// the distances cross, so one t between each two crossings finds the exact answer, in time of order n³.
/// </summary>
internal static class LargestConsistentSubset
{
    public const int MaxCount = 500;

    /// <summary>The members' positions in the sample, and their sums. Null if no pair passes.</summary>
    public static (int[] Members, RunningSums Sums)? Find(Sample sample, double level, CancellationToken cancellation)
    {
        var sorted = sample.Sorted;
        var n = sample.Count;
        double[] critical = [0, .. Enumerable.Range(1, n - 1).Select(degrees => ChiSquare.Quantile(level, degrees))];
        int[] ranking = [.. Enumerable.Range(0, n)];
        var distances = new double[n];
        int[] best = [];
        RunningSums bestSums = default;

        foreach (var t in TrialPoints(sorted.Values, sorted.Uncertainties))
        {
            cancellation.ThrowIfCancellationRequested();
            Rank(t, sorted, ranking, distances);
            RunningSums sums = default;
            for (var last = 0; last < n && sums.ChiSquare <= critical[^1]; last++)
            {
                var member = sorted.Order[ranking[last]];
                sums = sums.Join(
                    RunningSums.Of(sorted.Measured[ranking[last]], sample.Weights[member]),
                    sample.InverseScale
                );

                // Subsets that tie to rounding keep the first found, which has the lowest values.
                var better =
                    last >= best.Length
                    || (last + 1 == best.Length && sums.ChiSquare < bestSums.ChiSquare * (1 - 1e-12));
                if (better && last > 0 && sums.ChiSquare <= critical[last])
                    (best, bestSums) = (ranking[..(last + 1)], sums);
            }

            if (best.Length == n)
                break;
        }

        return best.Length == 0 ? null : (Array.ConvertAll(best, i => sorted.Order[i]), bestSums);
    }

    // An insertion sort, since the ranking for the previous t is nearly right.
    private static void Rank(double t, SortedSample sorted, int[] ranking, double[] distances)
    {
        for (var i = 0; i < ranking.Length; i++)
        {
            var member = ranking[i];
            var distance = Math.Abs(sorted.Values[member] - t) / sorted.Uncertainties[member];
            var j = i;
            for (; j > 0 && distances[j - 1] > distance; j--)
                (distances[j], ranking[j]) = (distances[j - 1], ranking[j - 1]);
            (distances[j], ranking[j]) = (distance, member);
        }
    }

    private static IEnumerable<double> TrialPoints(double[] x, double[] s)
    {
        List<double> crossings = [x[0], x[^1]];
        for (var i = 0; i < x.Length; i++)
        {
            for (var j = 0; j < i; j++)
            {
                // Measured from the more precise value, a crossing keeps its digits.
                var (near, far) = s[i] < s[j] ? (i, j) : (j, i);
                var lever = (x[far] - x[near]) * s[near];
                crossings.Add(x[near] + lever / (s[far] + s[near]));
                crossings.Add(x[near] - lever / (s[far] - s[near]));
            }
        }

        crossings.RemoveAll(t => !(t >= x[0] && t <= x[^1]));
        crossings.Sort();
        return crossings.Zip(crossings.Skip(1), (low, high) => (low + high) / 2).Distinct();
    }
}
