using CommonMean.Numerics;

namespace CommonMean.Samples;

/// <summary>
/// The sample with a variance τ² between measurements added to its covariance. Every answer depends on its arguments
/// alone, so methods can share the model in any order.
/// </summary>
internal abstract class RandomEffectsModel(Sample sample)
{
    private double? mandelPaule;

    /// <summary>False if rounding would spoil the answers.</summary>
    public virtual bool IsAccurate => true;

    /// <summary>Bounds on the variance of any direction in the data, before τ² is added.</summary>
    public abstract (double Min, double Max) VarianceRange { get; }

    /// <summary>τ² = max(0, (H − n + 1)/tr P).</summary>
    public double DerSimonianLairdVariance => Math.Max(0, (sample.Sums.ChiSquare - (sample.Count - 1)) / Trace(0));

    /// <summary>The nominal cost of one look at the model, for a <see cref="WorkMeter"/>.</summary>
    public virtual double NanosecondsPerLook => 30 + 4.0 * sample.Count;

    /// <summary>The τ² at which H(τ) = n − 1, or 0 if H is less already.</summary>
    public double MandelPauleVariance(WorkMeter work) => mandelPaule ??= VarianceAt(sample.Count - 1, work);

    /// <summary>The τ² at which H(τ) has this value, or 0 if H is less already.</summary>
    public double VarianceAt(double chiSquare, WorkMeter work)
    {
        if (sample.Sums.ChiSquare <= chiSquare)
            return 0;
        var beyond = 2 * sample.Plain.Variance * ((sample.Count - 1) / chiSquare);
        return Roots.Find(Shortfall, 0, beyond, scale: 1e-2);

        // The reciprocal of H is nearly linear in τ², so its root is found in a few steps.
        double Shortfall(double variance)
        {
            work.Count(NanosecondsPerLook);
            return chiSquare / At(variance).ChiSquare - 1;
        }
    }

    /// <summary>W(τ), μ(τ) and H(τ).</summary>
    public abstract WeightedSums At(double tauSquared);

    /// <summary>The same sums, with the rate −dH/dτ² = |P·x|².</summary>
    public abstract (WeightedSums Sums, double Pull) WithPull(double tauSquared);

    /// <summary>The same sums, with −2 ln of the restricted likelihood less a constant.</summary>
    public abstract (WeightedSums Sums, double Deviance) Restricted(double tauSquared);

    /// <summary>The slope of that deviance in τ²: tr P − |P·x|².</summary>
    public abstract double RestrictedSlope(double tauSquared);

    /// <summary>The weights of μ(τ), in any scale.</summary>
    public abstract double[] Weights(double tauSquared);

    /// <summary>tr P, where P = C⁻¹ − C⁻¹11ᵀC⁻¹/W for the covariance C.</summary>
    protected abstract double Trace(double tauSquared);
}
