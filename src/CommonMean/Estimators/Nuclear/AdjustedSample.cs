using CommonMean.Numerics;
using CommonMean.Samples;

namespace CommonMean.Estimators.Nuclear;

/// <summary>
/// Some of a sample's measurements, whose variances an evaluator's procedure enlarges round by round.
/// </summary>
internal sealed class AdjustedSample(Sample sample, int[] members)
{
    private readonly double[] measured = Array.ConvertAll(members, i => sample.Measurements[i].Value);
    private readonly double[] values = new double[members.Length];
    private readonly double[] weights = new double[members.Length];
    private readonly bool[] adjusted = new bool[members.Length];
    private double centre = double.NaN;

    public double[] Variances { get; } = Array.ConvertAll(members, i => sample.Variances[i]);

    public double[] OtherWeights { get; } = new double[members.Length];

    /// <summary>|R| of each member, as of the last <see cref="Recompute"/>.</summary>
    public double[] Residuals { get; } = new double[members.Length];

    public WeightedSums Sums { get; private set; }

    public int AdjustedCount => adjusted.AsSpan().Count(true);

    public void Enlarge(int member, double variance)
    {
        Variances[member] += variance;
        adjusted[member] = true;
    }

    public void Recompute(WorkMeter work)
    {
        work.Count(100 + 15 * members.Length);

        // The centre follows the heaviest member, whose residual would otherwise cancel.
        var heaviest = measured[Array.IndexOf(Variances, Spans.Extremes(Variances).Min)];
        if (heaviest != centre)
        {
            centre = heaviest;
            for (var i = 0; i < values.Length; i++)
                values[i] = (measured[i] - centre) * sample.InverseScale;
        }

        Spans.Reciprocals(Variances, 0, weights);
        WeightedSums.OtherWeights(weights, OtherWeights);
        var sums = Sums = WeightedSums.Of(values, weights);
        for (var i = 0; i < values.Length; i++)
            Residuals[i] = Math.Abs(sums.NormalizedResidual(values[i], weights[i], OtherWeights[i]));
    }

    /// <summary>The weighted mean with max(σ1, σ2).</summary>
    public Fit Mean(FitContext context) =>
        context
            .Symmetric(centre + Sums.Mean * sample.Scale, Sums.LargerUncertainty(members.Length) * sample.Scale)
            .WeightedBy(() => sample.Spread(members, weights));
}
