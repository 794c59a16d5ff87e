using MathNet.Numerics;

namespace CommonMean.Numerics;

/// <summary>The two-sided quantiles of Student's t at one level, for any degrees of freedom from 1 to ∞.</summary>
/// <remarks>
/// Welch–Satterthwaite degrees of freedom differ for every set, and inverting the beta function costs microseconds.
/// ln t is smooth in 1/ν, so it is interpolated by Chebyshev polynomials on pieces of [0, 1], each built on first use.
/// </remarks>
internal sealed class CoverageFactors
{
    private const int Pieces = 16;
    private const int Nodes = 12;

    private static readonly CoverageFactors?[] Recent = new CoverageFactors?[61];

    private readonly double[]?[] pieces = new double[]?[Pieces];

    private CoverageFactors(double level)
    {
        Level = level;
        Normal = Gaussian.UpperQuantile(Tail);
    }

    public double Level { get; }

    /// <summary>The probability on each side of the interval.</summary>
    public double Tail => (1 - Level) / 2;

    /// <summary>The factor for infinite degrees of freedom.</summary>
    public double Normal { get; }

    public static CoverageFactors At(double level)
    {
        var slot = (uint)level.GetHashCode() % 61;
        return Recent[slot] is { } known && known.Level == level ? known : Recent[slot] = new CoverageFactors(level);
    }

    public double For(double degreesOfFreedom)
    {
        if (!(degreesOfFreedom < 1e15))
            return Normal;
        var position = Pieces / degreesOfFreedom;
        var piece = Math.Min((int)position, Pieces - 1);
        var coefficients = pieces[piece] ??= Interpolate(piece);

        // Clenshaw's recurrence.
        double x = 2 * (position - piece) - 1,
            next = 0,
            afterNext = 0;
        for (var k = coefficients.Length - 1; k > 0; k--)
            (next, afterNext) = (2 * x * next + (coefficients[k] - afterNext), next);
        return Math.Exp(x * next - afterNext + coefficients[0] / 2);
    }

    private double[] Interpolate(int piece) => Chebyshev.Fit(Nodes, x => LogQuantile(Pieces / (piece + (1 + x) / 2)));

    // P(|T| > t) = I_{ν/(ν+t²)}(ν/2, ½). The quantile lies between the normal's and Cauchy's.
    private double LogQuantile(double nu) =>
        Roots.Find(
            logT =>
                Math.Log(
                    Math.Max(SpecialFunctions.BetaRegularized(nu / 2, 0.5, nu / (nu + Math.Exp(2 * logT))), 1e-300)
                        / (2 * Tail)
                ),
            Math.Log(Normal),
            -Math.Log(Math.Tan(Math.PI * Tail)),
            scale: 1
        );
}
