using CommonMean.Numerics;
using CommonMean.Samples;
using MathNet.Numerics;

namespace CommonMean.Estimators.Robust;

/// <summary>
/// ISO 13528, annex C.5, for single results: s* from the differences of all pairs (the Q method), and Hampel's
/// redescending mean with that scale. The uncertainty is 1.25·s*/√n.
/// </summary>
internal sealed class QHampel()
    : Method(
        "qHampel",
        "Q/Hampel",
        MethodFamily.Robust,
        "The robust mean of proficiency testing that gives far values no weight. It ignores the stated uncertainties.",
        "ISO 13528"
    )
{
    // Differences that are equal as decimals lie within this many spacings of the largest value's doubles.
    private const double TieSpacings = 4;

    // A huge blunder must not make ties of the differences among the other values.
    private const double WidestTie = 1e-5;

    // For each value, in units of s*.
    private const double Rounding = 1e-12;

    private static readonly double[] Corners = [-4.5, -3, -1.5, 1.5, 3, 4.5];

    public override string Citation => Citations.Iso13528;

    public override int MinCount => 3;

    public override int? MaxCount => 3_000;

    internal override bool UsesValuesAlone => true;

    private protected override Fit Compute(Sample sample, FitContext context)
    {
        var sorted = sample.Sorted;
        var deviation = Deviation(sorted.Measured);
        var scale = deviation * sample.InverseScale;
        var centre = scale > 0 ? scale * NearestRoot(Array.ConvertAll(sorted.Values, x => x / scale), context.Work) : 0;
        return context
            .Symmetric(sorted.Restore(centre), 1.25 * deviation / Math.Sqrt(sample.Count))
            .With((AlgorithmA.RobustDeviation, deviation));
    }

    private protected override double Nanoseconds(double count, double replicates) => 3_000 + 80 * count * count;

    /// <summary>s* = G⁻¹(0.25 + 0.75·F(0))/(√2·Φ⁻¹(0.625 + 0.375·F(0))).</summary>
    private static double Deviation(double[] ascending)
    {
        var differences = SortedDifferences(ascending);
        var zeros = differences.AsSpan().IndexOfAnyExcept(0);
        if (zeros < 0)
            return 0;
        var tieWidth = TieSpacings * DoublePrecision.Spacing(Math.Max(-ascending[0], ascending[^1]));
        var quantile = Quantile(differences, zeros, 0.25 * differences.Length + 0.75 * zeros, tieWidth);
        var shareOfZeros = (double)zeros / differences.Length;
        return quantile / (Constants.Sqrt2 * Gaussian.UpperQuantile(0.375 * (1 - shareOfZeros)));
    }

    private static double[] SortedDifferences(double[] ascending)
    {
        var differences = new double[ascending.Length * (ascending.Length - 1) / 2];
        var next = 0;
        for (var i = 1; i < ascending.Length; i++)
        {
            for (var j = 0; j < i; j++)
                differences[next++] = ascending[i] - ascending[j];
        }

        Array.Sort(differences);
        return differences;
    }

    /// <summary>Where G, counted in pairs, reaches the target. G joins the midpoints of the steps above 0.</summary>
    private static double Quantile(double[] differences, int zeros, double target, double tieWidth)
    {
        (double Difference, double Height) previous = (0, 0);
        for (var start = zeros; ; )
        {
            var step = differences[start];
            var lastTied = step + Math.Min(tieWidth, WidestTie * step);
            var end = start + 1;
            while (end < differences.Length && differences[end] <= lastTied)
                end++;

            // The last midpoint always lies above the target.
            var height = (start + end) / 2.0;
            if (height >= target)
                return double.Lerp(previous.Difference, step, (target - previous.Height) / (height - previous.Height));
            (previous, start) = ((step, height), end);
        }
    }

    /// <summary>The root of Σψ(x − root) nearest the median, which is 0; or that, if two are equally near.</summary>
    private static double NearestRoot(double[] values, WorkMeter work)
    {
        var above = FirstRootAbove(values, work);
        var below = FirstRootAbove(Array.ConvertAll(values, x => -x), work);
        if (Math.Abs(above - below) <= Rounding * values.Length)
            return 0;
        return above < below ? above : -below;
    }

    // The sum is linear between the corners of its terms, and 0 from the last one on.
    private static double FirstRootAbove(double[] values, WorkMeter work)
    {
        var corners = values.SelectMany(x => Corners.Select(corner => x + corner)).Where(corner => corner > 0);
        (double Place, double Sum) previous = default;
        foreach (var place in corners.Order().Prepend(0))
        {
            work.Count(4.0 * values.Length);
            var sum = values.Sum(x => Psi(x - place));
            if (Math.Abs(sum) <= Rounding * values.Length)
                return place;
            if (sum * previous.Sum < 0)
                return double.Lerp(previous.Place, place, previous.Sum / (previous.Sum - sum));
            previous = (place, sum);
        }

        return previous.Place;
    }

    // It rises as its argument to 1.5, stays there to 3, and falls to 0 at 4.5.
    private static double Psi(double q) =>
        Math.CopySign(Math.Clamp(Math.Min(Math.Abs(q), 4.5 - Math.Abs(q)), 0, 1.5), q);
}
