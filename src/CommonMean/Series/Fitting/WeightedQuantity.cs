using CommonMean.Series.Input;

namespace CommonMean.Series.Fitting;

/// <summary>One quantity at a time under given offsets and factors. Each thread needs its own.</summary>
/// <param name="grouping">The measurements.</param>
/// <param name="offsets">b of each source, in the grouping's unit.</param>
/// <param name="variances">f² of each source.</param>
internal sealed class WeightedQuantity(Grouping grouping, double[] offsets, double[] variances)
{
    private readonly double[] inverseVariances = Array.ConvertAll(variances, variance => 1 / variance);
    private readonly int[] sources = new int[offsets.Length];
    private readonly double[] weights = new double[offsets.Length];
    private readonly double[] shares = new double[offsets.Length];
    private readonly double[] residuals = new double[offsets.Length];
    private int heaviest;
    private double restOfHeaviest;

    public int Count { get; private set; }

    /// <summary>W = Σw.</summary>
    public double Weight { get; private set; }

    /// <summary>μ, as a distance from the anchor's stated value.</summary>
    public double Mean { get; private set; }

    /// <summary>Σw·r².</summary>
    public double ChiSquare { get; private set; }

    public ReadOnlySpan<int> Sources => sources.AsSpan(0, Count);

    /// <summary>w = (f·s)⁻².</summary>
    public ReadOnlySpan<double> Weights => weights.AsSpan(0, Count);

    /// <summary>p = w/W.</summary>
    public ReadOnlySpan<double> Shares => shares.AsSpan(0, Count);

    /// <summary>r = x − b − μ.</summary>
    public ReadOnlySpan<double> Residuals => residuals.AsSpan(0, Count);

    /// <summary>1 − p, which does not cancel where one weight dominates.</summary>
    public double ShareOfOthers(int member) => member == heaviest ? restOfHeaviest : 1 - shares[member];

    /// <summary>r in its own standard deviations, with the offsets taken as known. It needs two members.</summary>
    public double NormalizedResidual(int member) =>
        residuals[member] * Math.Sqrt(weights[member] / ShareOfOthers(member));

    /// <summary>The source with the largest normalised residual. Of two, neither can be blamed.</summary>
    public int? FarthestSource() =>
        Count < 3 ? null : sources[Enumerable.Range(0, Count).MaxBy(i => Math.Abs(NormalizedResidual(i)))];

    public void Load(int quantity)
    {
        var members = grouping[quantity];
        Count = members.Length;
        var w = weights.AsSpan(0, members.Length);
        var r = residuals.AsSpan(0, members.Length);
        var (top, total, others) = (0, 0.0, 0.0);
        for (var i = 0; i < members.Length; i++)
        {
            var source = sources[i] = members[i].Source;
            w[i] = members[i].Weight * inverseVariances[source];
            r[i] = members[i].Distance - offsets[source];
            if (w[i] > w[top])
                (top, others) = (i, total);
            else if (i > 0)
                others += w[i];
            total += w[i];
        }

        // From the heaviest member, whose own residual is the smallest and would cancel otherwise.
        var (centre, inverseTotal, mean) = (r[top], 1 / total, 0.0);
        for (var i = 0; i < r.Length; i++)
        {
            shares[i] = w[i] * inverseTotal;
            mean += shares[i] * (r[i] -= centre);
        }

        double chiSquare = 0;
        for (var i = 0; i < r.Length; i++)
        {
            r[i] -= mean;
            chiSquare += w[i] * r[i] * r[i];
        }

        (heaviest, restOfHeaviest) = (top, others * inverseTotal);
        (Weight, Mean, ChiSquare) = (total, centre + mean, chiSquare);
    }

    /// <summary>Fills (Qp) of each member's source, and returns pᵀQp.</summary>
    public double Project(SquareMatrix covariance, Span<double> projected)
    {
        var own = Sources;
        var p = Shares;
        double variance = 0;
        for (var i = 0; i < own.Length; i++)
        {
            var row = covariance[own[i]];
            double sum = 0;
            for (var j = 0; j < own.Length; j++)
                sum += row[own[j]] * p[j];
            projected[i] = sum;
            variance += p[i] * sum;
        }

        return variance;
    }
}
