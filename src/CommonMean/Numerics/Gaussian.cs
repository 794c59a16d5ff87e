using MathNet.Numerics;

namespace CommonMean.Numerics;

/// <summary>The standard normal distribution, by its upper tail, where small probabilities keep their digits.</summary>
internal static class Gaussian
{
    /// <summary>Φ(1) − Φ(−1).</summary>
    public const double OneSigmaLevel = 0.6826894921370859;

    /// <summary>1 − Φ(z).</summary>
    public static double Tail(double z) => z > 39 ? 0 : SpecialFunctions.Erfc(z / Constants.Sqrt2) / 2;

    /// <summary>Φ⁻¹(1 − tail).</summary>
    public static double UpperQuantile(double tail) => Constants.Sqrt2 * SpecialFunctions.ErfcInv(2 * tail);
}
