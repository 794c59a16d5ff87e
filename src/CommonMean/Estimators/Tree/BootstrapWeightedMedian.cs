using CommonMean.Estimators.Robust;
using CommonMean.Numerics;
using CommonMean.Samples;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace CommonMean.Estimators.Tree;

/// <summary>
/// The weighted median m. Its replicates m* resample the measurements, or for a small set redraw each from a Laplace
/// distribution. u is the 68.27% quantile of |m* − m|.
/// </summary>
internal sealed class BootstrapWeightedMedian()
    : Method(
        "bootstrapWeightedMedian",
        "Weighted median with bootstrap",
        MethodFamily.Robust,
        "The weighted median with a bootstrap uncertainty, as in NIST's Decision Tree.",
        "Possolo, Koepke, Newton and Winchester (2021)"
    )
{
    private const int DistinctValuesToResample = 15;

    public override string Citation => Citations.DecisionTree;

    public override int MinCount => 3;

    public override int? MaxCount => 500;

    public override bool IsSlow => true;

    internal override bool TakesDegreesOfFreedom => true;

    /// <summary>m in the unit of <see cref="SortedSample.Values"/>, and m* − m of each replicate.</summary>
    public static (double Median, double[] Errors) Simulate(Sample sample, FitContext context)
    {
        context.Work.Reserve(Cost(sample.Count, context.Options.Replicates));
        var sorted = sample.Sorted;
        var weights = Array.ConvertAll(sorted.Uncertainties, s => 1 / (s * s));
        var median = WeightedMedian.OfSorted(sorted.Values, weights);
        var resamples = sorted.Values.Distinct().Count() >= DistinctValuesToResample;

        var errors = new double[context.Options.Replicates];
        context.Replicate(random =>
        {
            var draw = resamples ? Resampling(sorted.Values, weights, random) : Redrawing(sorted, random);
            return replicate => errors[replicate] = draw() - median;
        });
        return (median, errors);
    }

    private protected override Fit Compute(Sample sample, FitContext context)
    {
        var (median, errors) = Simulate(sample, context);
        var sizes = Array.ConvertAll(errors, Math.Abs);
        var uncertainty = Selection.Quantile(sizes, Gaussian.OneSigmaLevel);
        var (lower, upper) = Selection.Interval(errors, context.Factors.Level);
        return Fit.WithInterval(sample.Sorted.Restore(median), sample.Scale, 0, uncertainty, lower, upper) with
        {
            Fragility = Fragility.OfQuantile(sizes, Gaussian.OneSigmaLevel),
        };
    }

    private protected override double Nanoseconds(double count, double replicates) => Cost(count, replicates);

    private static double Cost(double count, double replicates) => (100 + 140 * count) * replicates;

    // Counting the draws keeps the resample in order, with no sort.
    private static Func<double> Resampling(double[] values, double[] weights, Random random)
    {
        var n = values.Length;
        var drawnValues = new double[n];
        var drawnWeights = new double[n];
        return () =>
        {
            Array.Clear(drawnWeights);
            for (var draw = 0; draw < n; draw++)
            {
                var i = (int)(n * random.NextDouble());
                drawnWeights[i] += weights[i];
            }

            var kept = 0;
            for (var i = 0; i < n; i++)
            {
                (drawnValues[kept], drawnWeights[kept]) = (values[i], drawnWeights[i]);
                kept += drawnWeights[kept] > 0 ? 1 : 0;
            }

            return WeightedMedian.OfSorted(drawnValues.AsSpan(0, kept), drawnWeights.AsSpan(0, kept));
        };
    }

    // NIST's application draws the scale smaller by √2, against its own derivation.
    private static Func<double> Redrawing(SortedSample sorted, Random random)
    {
        var values = new double[sorted.Values.Length];
        var weights = new double[values.Length];
        return () =>
        {
            for (var i = 0; i < values.Length; i++)
            {
                var ratio = RandomStreams.VarianceRatio(random, 2 * sorted.DegreesOfFreedom[i] + 2);
                var scale = sorted.Uncertainties[i] * Constants.Sqrt1Over2 / ratio;
                values[i] = sorted.Values[i] + Laplace.Sample(random, 0, scale);
                weights[i] = 1 / (scale * scale);
            }

            Array.Sort(values, weights);
            return WeightedMedian.OfSorted(values, weights);
        };
    }
}
