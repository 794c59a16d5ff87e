using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;

namespace CommonMean.Numerics;

/// <summary>
/// Seeded generators whose streams, unlike <see cref="Random"/>'s, do not depend on the version of .NET.
/// </summary>
internal static class RandomStreams
{
    /// <summary>
    /// One of a seed's streams. The multiplier (2⁶⁴/φ) sets the streams of neighbouring seeds far apart.
    /// </summary>
    public static Random Create(long seed, int stream = 0) =>
        new Xoshiro256StarStar(unchecked((int)((ulong)seed * 0x9E3779B97F4A7C15 >> 32) + stream), threadSafe: false);

    /// <summary>χ²_ν/ν, which is 1 for infinite ν. The floor only stops a draw of exactly 0.</summary>
    public static double VarianceRatio(Random random, double nu) =>
        nu < 1e15 ? Math.Max(Gamma.Sample(random, nu / 2, nu / 2), 1e-32) : 1;

    /// <summary>Marsaglia's polar method. MathNet's allocates on every call, or discards every second number.</summary>
    public static void FillNormal(Random random, Span<double> target)
    {
        for (var i = 0; i < target.Length; )
        {
            double a = 2 * random.NextDouble() - 1,
                b = 2 * random.NextDouble() - 1,
                square = a * a + b * b;
            if (square is 0 or >= 1)
                continue;
            var factor = Math.Sqrt(-2 * Math.Log(square) / square);
            target[i++] = a * factor;
            if (i < target.Length)
                target[i++] = b * factor;
        }
    }
}
