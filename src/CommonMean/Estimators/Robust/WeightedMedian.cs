using CommonMean.Estimators.Paper;
using CommonMean.Numerics;
using CommonMean.Samples;

namespace CommonMean.Estimators.Robust;

/// <summary>
/// The weighted median, with Müller's uncertainty from the weighted median of the absolute deviations.
/// </summary>
internal sealed class WeightedMedian()
    : Method(
        "weightedMedian",
        "Weighted median",
        MethodFamily.Robust,
        "The value that splits the weight in half, with Müller's uncertainty.",
        "After Müller"
    )
{
    private const double HalfTolerance = 1e-12;

    public override string Citation => Citations.WeightedMedian;

    public static double OfSorted(ReadOnlySpan<double> values, ReadOnlySpan<double> weights)
    {
        var (lower, upper) = MiddleOfSorted(values, weights, Spans.Sum(weights));
        return (lower + upper) / 2;
    }

    private protected override Fit Compute(Sample sample, FitContext context)
    {
        var values = Array.ConvertAll(sample.Measurements, measurement => measurement.Value);
        var weights = sample.Weights.ToArray();
        var (lower, upper) = Middle(values, weights, sample.Sums.Weight);

        // Deviations are taken from the two middle values, whose midpoint may not be representable.
        var (near, far) = Middle(
            Array.ConvertAll(values, x => Math.Abs((x - lower) + (x - upper)) / 2),
            weights,
            sample.Sums.Weight
        );
        return Median.WithMuellerUncertainty((lower + upper) / 2, (near + far) / 2, sample.Count, context);
    }

    private protected override double Nanoseconds(double count, double replicates) => 400 + 300 * count;

    // Sorts both arrays. The two results differ only where the running weight stops at exactly a half.
    private static (double Lower, double Upper) Middle(double[] values, double[] weights, double total)
    {
        Array.Sort(values, weights);
        return MiddleOfSorted(values, weights, total);
    }

    private static (double Lower, double Upper) MiddleOfSorted(
        ReadOnlySpan<double> values,
        ReadOnlySpan<double> weights,
        double total
    )
    {
        double running = weights[0],
            lost = 0;
        var i = 0;
        while (running < total * (0.5 - HalfTolerance))
        {
            // Kahan's sum: over 100,000 equal weights a plain one drifts by more than the tolerance.
            var addend = weights[++i] - lost;
            var next = running + addend;
            (lost, running) = ((next - running) - addend, next);
        }

        return (values[i], running <= total * (0.5 + HalfTolerance) ? values[i + 1] : values[i]);
    }
}
