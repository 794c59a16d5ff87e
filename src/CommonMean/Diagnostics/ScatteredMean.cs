using CommonMean.Numerics;
using CommonMean.Samples;

namespace CommonMean.Diagnostics;

/// <summary>The mean weighted by the covariance V + τ²I, and how far each measurement lies from it.</summary>
internal sealed class ScatteredMean
{
    private readonly MeasurementSet set;
    private readonly Sample sample;
    private readonly double tauSquared;

    // Each measurement's row in the sample and in the correlation matrix, where the excluded ones come last.
    private readonly int[] rows;
    private readonly CorrelatedMean? correlated;
    private readonly WeightedSums sums;
    private readonly double[] otherWeights = [];

    public ScatteredMean(MeasurementSet set, Sample sample, double tauSquared)
    {
        this.set = set;
        this.sample = sample;
        this.tauSquared = tauSquared;
        rows = CorrelationMatrix.Rows(set.All);
        if (sample.Correlated is not null)
        {
            double[] excluded =
            [
                .. set.All.Where(one => !one.Included).Select(one => one.Uncertainty * sample.InverseScale),
            ];
            correlated = sample.Correlated.WithScatter(tauSquared, excluded);
            return;
        }

        sums = sample.RandomEffects.At(tauSquared);
        otherWeights = new double[sample.Count];
        WeightedSums.OtherWeights(sample.RandomEffects.Weights(tauSquared), otherWeights);
    }

    /// <summary>A measurement less the mean, with the variance of that, in the sample's scale.</summary>
    public (double Difference, double Variance) Deviation(int index)
    {
        var row = rows[index];
        var value = sample.Standardize(set.All[index].Value);
        var variance = Math.Pow(set.All[index].Uncertainty * sample.InverseScale, 2) + tauSquared;
        if (correlated is not null)
            return correlated.Deviation(row, value, Math.Sqrt(variance));

        // v − u_r² is v·W_i/W, which does not cancel when one laboratory holds nearly all the weight.
        var isIncluded = row < sample.Count;
        return (
            value - sums.Mean,
            isIncluded ? variance * otherWeights[row] / sums.Weight : variance + 1 / sums.Weight
        );
    }

    public double NormalizedResidual(int index)
    {
        var (difference, variance) = Deviation(index);
        return variance > 0 ? difference / Math.Sqrt(variance) : 0;
    }
}
