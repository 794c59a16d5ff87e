using MathNet.Numerics;

namespace CommonMean.Estimators.Hierarchical;

/// <summary>
/// A measurement in a hierarchical model, in units of the set's median uncertainty. Its true uncertainty σ is
/// half-Cauchy of scale 1, and ν·s²/σ² is chi-square. That is summed over nodes, evenly spaced in ln σ.
/// </summary>
internal sealed class Laboratory
{
    private const double NegligibleLog = -12;

    // From here on, s is known to a hundredth of a per cent.
    private const double AsGoodAsInfinite = 1e8;

    /// <param name="value">x.</param>
    /// <param name="uncertainty">s.</param>
    /// <param name="nu">Its degrees of freedom.</param>
    /// <param name="range">The range of all values. σ need not reach much further.</param>
    /// <param name="tailPower">The power of σ by which the other measurements could favour a large one.</param>
    public Laboratory(double value, double uncertainty, double nu, double range, double tailPower)
    {
        Value = value;
        Nodes = nu < AsGoodAsInfinite ? Spread(uncertainty, nu, range, tailPower) : [(uncertainty, 1)];
    }

    public double Value { get; }

    /// <summary>The weights sum to 1.</summary>
    public (double Sigma, double Weight)[] Nodes { get; }

    /// <summary>The log density of y = ln(σ/s), less its peak, where ν·s²/σ² is chi-square.</summary>
    public static double LogDensityOfRatio(double y, double nu) => -nu * (y + SpecialFunctions.Expm1(-2 * y) / 2);

    private static (double Sigma, double Weight)[] Spread(double s, double nu, double range, double tailPower)
    {
        var step = Math.Min(0.4, 0.8 / Math.Sqrt(nu));
        var highest = Math.Log(Math.Max(1, range / s)) + 4 / Math.Sqrt(nu) + 6 / nu;
        var first = 0;
        while (Matters((first - 1) * step))
            first--;

        List<(double Sigma, double Weight)> nodes = [];
        for (var k = first; k * step <= highest && Matters(k * step); k++)
        {
            var sigma = s * Math.Exp(k * step);
            nodes.Add((sigma, Math.Exp(LogDensityOfRatio(k * step, nu)) * sigma / (1 + sigma * sigma)));
        }

        var total = nodes.Sum(node => node.Weight);
        return [.. nodes.Select(node => (node.Sigma, node.Weight / total))];

        bool Matters(double y) => LogDensityOfRatio(y, nu) + tailPower * Math.Max(y, 0) > NegligibleLog;
    }
}
