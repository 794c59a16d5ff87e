using CommonMean.Numerics;
using CommonMean.Samples;

namespace CommonMean.Diagnostics.Outliers;

/// <summary>The weighted sums of all measurements but one, for each in turn.</summary>
internal static class LeaveOneOut
{
    public static RunningSums[] Of(Sample sample, CancellationToken cancellation)
    {
        if (sample.Correlated is not { } correlated)
            return OfIndependent(sample);
        var results = new RunningSums[sample.Count];
        for (var i = 0; i < results.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            var others = correlated.Without(i);
            results[i] = new RunningSums(others.Weight, sample.Centre, others.Mean * sample.Scale, others.ChiSquare);
        }

        return results;
    }

    // Joins the sums before each measurement with those after it: linear in n, and nothing is ever subtracted.
    private static RunningSums[] OfIndependent(Sample sample)
    {
        var results = new RunningSums[sample.Count];
        for (var i = sample.Count - 1; i > 0; i--)
            results[i - 1] = results[i].Join(Member(i), sample.InverseScale);

        RunningSums before = default;
        for (var i = 0; i < sample.Count; i++)
        {
            results[i] = before.Join(results[i], sample.InverseScale);
            before = before.Join(Member(i), sample.InverseScale);
        }

        return results;

        RunningSums Member(int i) => RunningSums.Of(sample.Measurements[i].Value, sample.Weights[i]);
    }
}
