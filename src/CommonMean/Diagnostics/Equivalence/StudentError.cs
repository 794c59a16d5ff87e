using CommonMean.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace CommonMean.Diagnostics.Equivalence;

/// <summary>
/// Student's t, scaled to a deviation of 1 as the NIST Consensus Builder does. Up to two degrees of freedom it has no
/// deviation, and the Consensus Builder's approximation stands in.
/// </summary>
internal sealed class StudentError(double nu)
{
    private const int TableSteps = 8_192;

    private readonly double deviation = nu switch
    {
        > 2 => 1 / Math.Sqrt(1 - 2 / nu),
        _ => 1.5 * Math.Pow(0.64982545 - 0.3998882 * (Math.Pow(nu, -0.75) - 1), -4.0 / 3),
    };

    // The tail at t = 1/r − 1, for even steps of r. A mixture asks for millions, and the beta function is slow.
    private double[] Tails =>
        field ??= [
            .. Enumerable.Range(0, TableSteps + 1).Select(i => i == 0 ? 0 : ExactTail((double)TableSteps / i - 1)),
        ];

    public double Draw(Random random) =>
        Normal.Sample(random, 0, 1) / Math.Sqrt(RandomStreams.VarianceRatio(random, nu)) / deviation;

    /// <summary>The chance of a larger error.</summary>
    public double Tail(double error)
    {
        var position = TableSteps / (1 + Math.Abs(error) * deviation);
        var step = Math.Min((int)position, TableSteps - 1);
        var tail = double.Lerp(Tails[step], Tails[step + 1], position - step);
        return error < 0 ? 1 - tail : tail;
    }

    private double ExactTail(double t) =>
        nu > 1e6 ? Gaussian.Tail(t) : SpecialFunctions.BetaRegularized(nu / 2, 0.5, nu / (nu + t * t)) / 2;
}
