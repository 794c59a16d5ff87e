using CommonMean.Numerics;
using CommonMean.Samples;

namespace CommonMean.Diagnostics.Equivalence;

/// <summary>
/// Differences with their variances, in the sample's scale. With C = V + τ²I and the reference's weights p,
/// u(d)² = C_ii + u_r² − 2Σp_j·C_ij against the reference, and C_ii + C_jj − 2C_ij for a pair.
/// </summary>
internal sealed class Differences
{
    private readonly MeasurementSet set;
    private readonly Sample sample;
    private readonly double tauSquared;
    private readonly double[] uncertainties;

    // Each measurement's row in the sample and in the correlation matrix, where the excluded ones come last.
    private readonly int[] rows;

    public Differences(MeasurementSet set, Sample sample, double tauSquared)
    {
        this.set = set;
        this.sample = sample;
        this.tauSquared = tauSquared;
        var order = CorrelationMatrix.Order(set.All);
        uncertainties = Array.ConvertAll(order, i => set.All[i].Uncertainty * sample.InverseScale);
        rows = new int[order.Length];
        foreach (var (row, index) in order.Index())
            rows[index] = row;
    }

    /// <summary>Each measurement less the reference, in the order of the set.</summary>
    public IEnumerable<(double Difference, double Variance)> FromReference() =>
        sample.Correlated is { } correlated ? FromCorrelated(correlated) : FromIndependent();

    public (double Difference, double Variance) Between(int first, int second)
    {
        var difference = (set.All[first].Value - set.All[second].Value) * sample.InverseScale;
        if (set.Correlations is not { } matrix)
            return (difference, Variance(first) + Variance(second));

        // In this form a correlation near 1 does not cancel.
        var (s, t) = (uncertainties[rows[first]], uncertainties[rows[second]]);
        var unshared = 1 - matrix[rows[first], rows[second]];
        return (difference, (s - t) * (s - t) + 2 * s * t * unshared + 2 * tauSquared);
    }

    private double Variance(int index) => Math.Pow(uncertainties[rows[index]], 2) + tauSquared;

    private double Value(int index) => sample.Standardize(set.All[index].Value);

    private IEnumerable<(double, double)> FromCorrelated(CorrelatedMean correlated)
    {
        var reference = correlated.WithScatter(tauSquared, uncertainties.AsSpan(sample.Count));
        return rows.Select((row, index) => reference.Deviation(row, Value(index), Math.Sqrt(Variance(index))));
    }

    private IEnumerable<(double, double)> FromIndependent()
    {
        var sums = sample.RandomEffects.At(tauSquared);
        var others = new double[sample.Count];
        WeightedSums.OtherWeights(sample.RandomEffects.Weights(tauSquared), others);
        return rows.Select((row, index) => (Value(index) - sums.Mean, VarianceOfDifference(row, index)));

        // v − u_r² is v·W_i/W, which does not cancel when one laboratory holds nearly all the weight.
        double VarianceOfDifference(int row, int index) =>
            row < sample.Count ? Variance(index) * others[row] / sums.Weight : Variance(index) + 1 / sums.Weight;
    }
}
