using CommonMean.Numerics;

namespace CommonMean.Samples;

/// <summary>The mean of a sample, with a variance τ² between measurements added to its covariance.</summary>
internal abstract class RandomEffectsModel(Sample sample) : ScatterModel
{
    public sealed override int DegreesOfFreedom => sample.Count - 1;

    public sealed override double StatedChiSquare => sample.Sums.ChiSquare;

    public sealed override double PlainVariance => sample.Plain.Variance;

    public override double NanosecondsPerLook => 30 + 4.0 * sample.Count;

    /// <summary>W(τ), μ(τ) and H(τ).</summary>
    public abstract WeightedSums At(double tauSquared);

    /// <summary>The same sums, with the rate −dH/dτ² = |P·x|².</summary>
    public abstract (WeightedSums Sums, double Pull) WithPull(double tauSquared);

    /// <summary>The same sums, with the restricted deviance.</summary>
    public abstract (WeightedSums Sums, double Deviance) Restricted(double tauSquared);

    /// <summary>The weights of μ(τ), in any scale.</summary>
    public abstract double[] Weights(double tauSquared);

    public sealed override double Deviance(double tauSquared, bool isRestricted)
    {
        var (sums, restricted) = Restricted(tauSquared);
        return isRestricted ? restricted : restricted - Math.Log(sums.Weight);
    }

    protected sealed override double ChiSquareAt(double tauSquared) => At(tauSquared).ChiSquare;
}
