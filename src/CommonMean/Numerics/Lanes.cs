using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using MathNet.Numerics;

namespace CommonMean.Numerics;

/// <summary>Special functions of four numbers at once. Neither .NET nor MathNet has a vector error function.</summary>
internal static class Lanes
{
    private const int Width = 4;
    private const int Terms = 16;

    // With t = Bend/(Bend + z), e^(z²)·erfc(z)/t is smooth on all of 0 ≤ t ≤ 1.
    private const double Bend = 3;

    private static readonly double[] Coefficients = Chebyshev.Fit(Terms, x =>
    {
        var t = (x + 1) / 2;
        return ScalarScaledErfc(Bend / t - Bend) / t;
    });

    /// <summary>The length rounded up to whole vectors.</summary>
    public static int Padded(int length) => (length + Width - 1) / Width * Width;

    public static Span<Vector256<double>> Of(Span<double> padded) =>
        MemoryMarshal.Cast<double, Vector256<double>>(padded);

    /// <summary>e^x, but 0 where that would be nearly subnormal, which is slow and counts for nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> Exp(Vector256<double> x)
    {
        var least = Vector256.Create(-600.0);
        return Vector256.Exp(Vector256.MaxNative(x, least)) & Vector256.GreaterThan(x, least);
    }

    /// <summary>e^(z²)·erfc z for z ≥ 0, to about 1e-11 of itself.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> ScaledErfc(Vector256<double> z)
    {
        var t = Vector256.Create(Bend) / (z + Vector256.Create(Bend));
        var twiceX = t * 4 - Vector256.Create(2.0);
        var coefficients = Coefficients;
        Vector256<double> next = default;
        Vector256<double> afterNext = default;
        for (var k = Terms - 1; k > 0; k--)
            (next, afterNext) = (twiceX * next + (Vector256.Create(coefficients[k]) - afterNext), next);
        return t * (twiceX * next * 0.5 - afterNext + Vector256.Create(coefficients[0] / 2));
    }

    /// <summary>1 − Φ(z).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> NormalTail(Vector256<double> z)
    {
        var size = Vector256.Abs(z) * Constants.Sqrt1Over2;
        var tail = Exp(-(size * size)) * ScaledErfc(size) * 0.5;
        return Vector256.ConditionalSelect(Vector256.IsNegative(z), Vector256<double>.One - tail, tail);
    }

    private static double ScalarScaledErfc(double z)
    {
        if (z < 5)
            return Math.Exp(z * z) * SpecialFunctions.Erfc(z);

        // Laplace's continued fraction (Abramowitz and Stegun 7.1.14).
        double fraction = 0;
        for (var k = 60; k >= 1; k--)
            fraction = k / 2.0 / (z + fraction);
        return 1 / (Constants.SqrtPi * (z + fraction));
    }
}
