using CommonMean.Numerics;
using CommonMean.Samples;
using MathNet.Numerics.Distributions;

namespace CommonMean.Estimators.Tree;

/// <summary>
/// Draws of DerSimonian–Laird's τ², from a gamma distribution with the mean and variance of H (Biggerstaff and Tweedie
/// 1997, Statistics in Medicine 16, 753).
/// </summary>
internal sealed class ScatterDraws
{
    private readonly double chiSquare;
    private readonly double variance;
    private readonly double crossWeight;
    private readonly int degrees;

    public ScatterDraws(Sample sample)
    {
        chiSquare = sample.Sums.ChiSquare;
        degrees = sample.Count - 1;
        crossWeight = WeightedSums.CrossWeight(sample.Weights);
        var t = (chiSquare - degrees) / crossWeight;
        variance = 2 * degrees + 4 * crossWeight * t + 2 * SquaredTrace(sample) * t * t;
    }

    public double Next(Random random)
    {
        var shape = chiSquare * chiSquare / variance;
        var isCertain = !(variance > 1e-12 * degrees && shape > 1e-300);
        var drawn = isCertain ? chiSquare : Gamma.Sample(random, shape, chiSquare / variance);
        return Math.Max(0, (drawn - degrees) / crossWeight);
    }

    // S₂ − 2S₃/S₁ + S₂²/S₁² for S_r = Σw^r, in a form that does not cancel when one weight dominates.
    private static double SquaredTrace(Sample sample)
    {
        var otherSquares = new double[sample.Count];
        WeightedSums.OtherWeights(Array.ConvertAll(sample.Weights.ToArray(), w => w * w), otherSquares);
        double sum = 0;
        for (var i = 0; i < sample.Count; i++)
            sum += Math.Pow(sample.ShareOf(i), 2) * (Math.Pow(sample.OtherWeights[i], 2) + otherSquares[i]);
        return sum;
    }
}
