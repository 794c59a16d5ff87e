using MathNet.Numerics;

namespace CommonMean.Numerics;

/// <summary>The standard normal distribution, by its upper tail, where small probabilities keep their digits.</summary>
internal static class Gaussian
{
    /// <summary>1 − Φ(z).</summary>
    public static double Tail(double z) => z > 39 ? 0 : SpecialFunctions.Erfc(z / Constants.Sqrt2) / 2;

    /// <summary>Φ⁻¹(1 − tail).</summary>
    public static double UpperQuantile(double tail) => Constants.Sqrt2 * SpecialFunctions.ErfcInv(2 * tail);
}
