namespace CommonMean;

/// <summary>The chi-square test of whether the scatter fits the stated uncertainties.</summary>
public sealed class Consistency
{
    internal Consistency(double chiSquare, int degreesOfFreedom, double level)
    {
        ChiSquare = chiSquare;
        DegreesOfFreedom = degreesOfFreedom;
        Level = level;
        (PValue, Log10PValue) = Numerics.ChiSquare.Tail(chiSquare, degreesOfFreedom);
        CriticalValue = Numerics.ChiSquare.Quantile(level, degreesOfFreedom);
    }

    /// <summary>H = Σ(x − m)²/s².</summary>
    public double ChiSquare { get; }

    /// <summary>n − 1.</summary>
    public int DegreesOfFreedom { get; }

    /// <summary>H/(n − 1), also called MSWD.</summary>
    public double ReducedChiSquare => ChiSquare / DegreesOfFreedom;

    /// <summary>The root of the reduced chi-square: σ2/σ1.</summary>
    public double BirgeRatio => Math.Sqrt(ReducedChiSquare);

    /// <summary>
    /// The chance of a larger H if the uncertainties are right. It underflows to 0 below about 1e-323.
    /// </summary>
    public double PValue { get; }

    /// <summary>The decimal logarithm of the p-value, right also where that underflows.</summary>
    public double Log10PValue { get; }

    /// <summary>I² = max(0, 1 − (n − 1)/H), the share of the scatter that the uncertainties do not explain.</summary>
    public double ISquared => Math.Max(0, 1 - DegreesOfFreedom / ChiSquare);

    /// <summary>The level of the test.</summary>
    public double Level { get; }

    /// <summary>The largest H that passes.</summary>
    public double CriticalValue { get; }

    /// <summary>Whether H passes.</summary>
    public bool IsConsistent => ChiSquare <= CriticalValue;
}
