using CommonMean.Numerics;

namespace CommonMean.Samples;

/// <summary>
/// A least-squares fit, of one mean or of several unknowns, with a variance τ² added to the covariance of its
/// measurements. It is all that the searches for τ need to know. Every answer depends on its arguments alone, so
/// methods can share the model in any order.
/// </summary>
internal abstract class ScatterModel
{
    private double? mandelPaule;

    /// <summary>False if rounding would spoil the answers.</summary>
    public virtual bool IsAccurate => true;

    /// <summary>ν, the number of measurements less that of the unknowns.</summary>
    public abstract int DegreesOfFreedom { get; }

    /// <summary>H at τ = 0.</summary>
    public abstract double StatedChiSquare { get; }

    /// <summary>The unweighted squares of the residuals of some fit, over ν. It bounds every search for τ².</summary>
    public abstract double PlainVariance { get; }

    /// <summary>Bounds on the variance of any direction in the data, before τ² is added.</summary>
    public abstract (double Min, double Max) VarianceRange { get; }

    /// <summary>What a search counts on a <see cref="WorkMeter"/> for one look at the model.</summary>
    public abstract double NanosecondsPerLook { get; }

    /// <summary>τ² = max(0, (H − ν)/tr P).</summary>
    public double DerSimonianLairdVariance =>
        StatedChiSquare > DegreesOfFreedom ? (StatedChiSquare - DegreesOfFreedom) / Trace(0) : 0;

    /// <summary>The τ² at which H(τ) = ν, or 0 if H is less already.</summary>
    public double MandelPauleVariance(WorkMeter work) => mandelPaule ??= VarianceAt(DegreesOfFreedom, work);

    /// <summary>The τ² at which H(τ) has this value, or 0 if H is less already.</summary>
    public double VarianceAt(double chiSquare, WorkMeter work)
    {
        if (StatedChiSquare <= chiSquare)
            return 0;
        var beyond = 2 * PlainVariance * (DegreesOfFreedom / chiSquare);
        return Roots.Find(Shortfall, 0, beyond, scale: 1e-2);

        // The reciprocal of H is nearly linear in τ², so its root is found in a few steps.
        double Shortfall(double variance)
        {
            work.Count(NanosecondsPerLook);
            return chiSquare / ChiSquareAt(variance) - 1;
        }
    }

    /// <summary>−2 ln of the likelihood less a constant: ln|Vτ| + H(τ), and less ln|C(τ)| if it is restricted.</summary>
    public abstract double Deviance(double tauSquared, bool isRestricted);

    /// <summary>Its slope in τ²: tr Vτ⁻¹ − |P·x|², with tr P in place of the first if it is restricted.</summary>
    public abstract double DevianceSlope(double tauSquared, bool isRestricted);

    /// <summary>H(τ).</summary>
    protected abstract double ChiSquareAt(double tauSquared);

    /// <summary>tr P, where P = Vτ⁻¹ − Vτ⁻¹A·C(τ)·AᵀVτ⁻¹. For one mean, A is a column of ones.</summary>
    protected abstract double Trace(double tauSquared);
}
