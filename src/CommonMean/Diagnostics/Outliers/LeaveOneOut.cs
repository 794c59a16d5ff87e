using CommonMean.Estimators.Paper;
using CommonMean.Numerics;
using CommonMean.Samples;

namespace CommonMean.Diagnostics.Outliers;

/// <summary>
/// Joins the sums before each measurement with those after it: linear in n, and nothing is ever subtracted.
/// </summary>
internal static class LeaveOneOut
{
    public static LeaveOneOutResult[] Of(Sample sample, int[] positions, double level)
    {
        var n = sample.Count;
        var after = new RunningSums[n];
        for (var i = n - 1; i > 0; i--)
            after[i - 1] = after[i].Join(Member(i), sample.InverseScale);

        var critical = ChiSquare.Quantile(level, n - 2);
        var results = new LeaveOneOutResult[n];
        RunningSums before = default;
        for (var i = 0; i < n; i++)
        {
            var others = before.Join(after[i], sample.InverseScale);
            var uncertainty = Combined.Uncertainty(others.Weight, others.ChiSquare, n - 1) * sample.Scale;
            results[i] = new LeaveOneOutResult(
                positions[i],
                others.Mean,
                uncertainty,
                others.ChiSquare,
                others.ChiSquare <= critical
            );
            before = before.Join(Member(i), sample.InverseScale);
        }

        return results;

        RunningSums Member(int i) => RunningSums.Of(sample.Measurements[i].Value, sample.Weights[i]);
    }
}
