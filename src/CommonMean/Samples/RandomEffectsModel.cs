using CommonMean.Numerics;

namespace CommonMean.Samples;

/// <summary>The sample with a variance τ² between measurements added to each s², and the estimates of τ² that methods share.</summary>
internal sealed class RandomEffectsModel(Sample sample)
{
    private readonly double[] weights = new double[sample.Count];
    private double? mandelPaule;

    /// <summary>1/(s² + τ²) for the τ² last passed to <see cref="At"/>.</summary>
    public ReadOnlySpan<double> Weights => weights;

    /// <summary>τ² = max(0, (H − n + 1)/Σp_i·W_i).</summary>
    public double DerSimonianLairdVariance => Math.Max(0, (sample.Sums.ChiSquare - (sample.Count - 1)) / WeightedSums.CrossWeight(sample.Weights));

    /// <summary>The τ² at which H(τ) = n − 1. The reciprocal of H is nearly linear in τ², so its root is found in a few steps.</summary>
    public double MandelPauleVariance => mandelPaule ??= sample.Sums.ChiSquare <= sample.Count - 1
        ? 0
        : Roots.Find(variance => (sample.Count - 1) / At(variance).ChiSquare - 1, 0, 2 * sample.Plain.Variance, scale: 1e-2);

    /// <summary>Σw²(x − mean)², the rate at which H(τ) falls as τ² grows.</summary>
    public static double Pull(ReadOnlySpan<double> values, ReadOnlySpan<double> weights, double mean)
    {
        double sum = 0;
        for (var i = 0; i < values.Length; i++)
        {
            var pull = weights[i] * (values[i] - mean);
            sum += pull * pull;
        }

        return sum;
    }

    /// <summary>Σ1/v, μ(τ) and H(τ), with v = s² + τ².</summary>
    public WeightedSums At(double tauSquared)
    {
        Spans.Reciprocals(sample.Variances, tauSquared, weights);
        return WeightedSums.Of(sample.Values, weights);
    }

    /// <summary>−2 ln of the restricted likelihood, less a constant, for the sums that <see cref="At"/> last returned.</summary>
    public double RestrictedDeviance(in WeightedSums sums) => sums.ChiSquare + Math.Log(sums.Weight) - Spans.SumOfLogs(weights);
}
