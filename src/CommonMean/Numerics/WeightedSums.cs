using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace CommonMean.Numerics;

/// <summary>W = Σw, the mean m = Σwx/W and the chi-square H = Σw(x − m)².</summary>
/// <remarks>
/// Each block takes two passes, so H never comes from a difference of large sums, and blocks are joined pairwise. The
/// vector width is fixed rather than the machine's, so that the order of additions, and with it the last bit, is the
/// same everywhere.
/// </remarks>
internal readonly record struct WeightedSums(double Weight, double Mean, double ChiSquare)
{
    // A block stays in the first-level cache between its two passes.
    private const int BlockLength = 1_024;

    /// <summary>σ1 = W^-½.</summary>
    public double InternalUncertainty => 1 / Math.Sqrt(Weight);

    /// <summary>σ2 = σ1·√(H/(n − 1)).</summary>
    public double ExternalUncertainty(int count) => Math.Sqrt(ChiSquare / (Weight * (count - 1)));

    /// <summary>max(σ1, σ2), the evaluators' uncertainty of a weighted mean.</summary>
    public double LargerUncertainty(int count) => Math.Max(InternalUncertainty, ExternalUncertainty(count));

    /// <summary>R = (x − m)/√(s² − σ1²) of a member, as (x − m)·√(w·W/W_i), which does not cancel.</summary>
    public double NormalizedResidual(double value, double weight, double otherWeights) =>
        (value - Mean) * Math.Sqrt(weight * Weight / otherWeights);

    public static WeightedSums Of(ReadOnlySpan<double> values, ReadOnlySpan<double> weights)
    {
        if (values.Length > BlockLength)
        {
            var half = (values.Length / 2) & ~7;
            return Join(Of(values[..half], weights[..half]), Of(values[half..], weights[half..]));
        }

        var vectorised = values.Length & ~7;
        var x = MemoryMarshal.Cast<double, Vector512<double>>(values[..vectorised]);
        var w = MemoryMarshal.Cast<double, Vector512<double>>(weights[..vectorised]);

        var (weight, moment) = vectorised > 0 ? WeightAndMoment(x, w) : (0, 0);
        for (var i = vectorised; i < values.Length; i++)
        {
            weight += weights[i];
            moment += weights[i] * values[i];
        }

        var mean = moment / weight;
        var chiSquare = vectorised > 0 ? Squares(x, w, mean) : 0;
        for (var i = vectorised; i < values.Length; i++)
            chiSquare += weights[i] * (values[i] - mean) * (values[i] - mean);
        return new WeightedSums(weight, mean, chiSquare);
    }

    /// <summary>
    /// Fills W_i, the sum of all weights but the i-th. W − w_i would cancel where one weight dominates.
    /// </summary>
    public static void OtherWeights(ReadOnlySpan<double> weights, Span<double> others)
    {
        double before = 0,
            after = 0;
        for (var i = 0; i < weights.Length; i++)
        {
            others[i] = before;
            before += weights[i];
        }

        for (var i = weights.Length - 1; i >= 0; i--)
        {
            others[i] += after;
            after += weights[i];
        }
    }

    /// <summary>Σ p_i·W_i, which is W − Σw²/W without its cancellation.</summary>
    public static double CrossWeight(ReadOnlySpan<double> weights)
    {
        double before = 0,
            pairs = 0;
        foreach (var weight in weights)
        {
            pairs += weight * before;
            before += weight;
        }

        return 2 * pairs / before;
    }

    /// <summary>Σw²(x − mean)², the rate at which H falls as every variance grows.</summary>
    public static double Pull(ReadOnlySpan<double> values, ReadOnlySpan<double> weights, double mean)
    {
        double sum = 0;
        for (var i = 0; i < values.Length; i++)
        {
            var pull = weights[i] * (values[i] - mean);
            sum += pull * pull;
        }

        return sum;
    }

    private static WeightedSums Join(WeightedSums first, WeightedSums second)
    {
        var joined = new RunningSums(first.Weight, 0, first.Mean, first.ChiSquare).Join(
            new RunningSums(second.Weight, 0, second.Mean, second.ChiSquare),
            1
        );
        return new WeightedSums(joined.Weight, joined.Mean, joined.ChiSquare);
    }

    private static (double Weight, double Moment) WeightAndMoment(
        ReadOnlySpan<Vector512<double>> x,
        ReadOnlySpan<Vector512<double>> w
    )
    {
        Vector512<double> weight = default,
            moment = default;
        for (var i = 0; i < x.Length; i++)
        {
            weight += w[i];
            moment += w[i] * x[i];
        }

        return (Total(weight), Total(moment));
    }

    private static double Squares(ReadOnlySpan<Vector512<double>> x, ReadOnlySpan<Vector512<double>> w, double mean)
    {
        Vector512<double> sum = default,
            centre = Vector512.Create(mean);
        for (var i = 0; i < x.Length; i++)
        {
            var deviation = x[i] - centre;
            sum += w[i] * deviation * deviation;
        }

        return Total(sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Total(Vector512<double> lanes) => Spans.Total(lanes.GetLower() + lanes.GetUpper());
}
