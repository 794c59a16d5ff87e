using CommonMean.Numerics;
using CommonMean.Samples;

namespace CommonMean.Estimators.Nuclear;

/// <summary>
/// The weighted mean with each uncertainty taken on the side that faces the mean, enlarged by the scale factor S of the
/// measurements with e &lt; 3√n·σ1.
/// </summary>
internal sealed class Pdg()
    : Method(
        "pdg",
        "Particle Data Group average",
        MethodFamily.Nuclear,
        "The weighted mean with asymmetric uncertainties and the Particle Data Group's scale factor.",
        "Particle Data Group, Review of Particle Physics"
    )
{
    private const int MaxRounds = 1_000;

    public override string Citation => Citations.ParticleDataGroup;

    public override MethodQuestion Question => MethodQuestion.Asymmetry;

    internal override bool TakesAsymmetry => true;

    private protected override Fit Compute(Sample sample, FitContext context)
    {
        var plus = Array.ConvertAll(sample.Measurements, measurement =>
            measurement.UncertaintyPlus * sample.InverseScale
        );
        var minus = Array.ConvertAll(sample.Measurements, measurement =>
            measurement.UncertaintyMinus * sample.InverseScale
        );
        double[] weights = [.. plus.Zip(minus, (h, l) => Weight(2 * h * l / (h + l)))];
        var start = WeightedSums.Of(sample.Values, weights).Mean;
        var sums = Iterate(SumsFacing, start) ?? Bracket(SumsFacing, sample);

        var (factor, used) = ScaleFactor(sample.Values, weights, sums);
        var above = factor / Math.Sqrt(plus.Sum(Weight));
        var below = factor / Math.Sqrt(minus.Sum(Weight));
        var fit = context.Symmetric(sample, sums.Mean, (above + below) / 2) with
        {
            Sides = (above * sample.Scale, below * sample.Scale),
        };
        return fit.WeightedBy(() => weights)
            .With(
                ("scaleFactor", factor),
                ("uncertaintyPlus", above * sample.Scale),
                ("uncertaintyMinus", below * sample.Scale),
                ("dropped", sample.Count - used)
            );

        // Each uncertainty moves linearly from its lower side to its upper one as the mean crosses its error bar.
        WeightedSums SumsFacing(double mean)
        {
            context.Work.Count(30 + 8 * sample.Count);
            var x = sample.Values;
            for (var i = 0; i < x.Length; i++)
            {
                var share = Math.Clamp((mean - x[i] + minus[i]) / (plus[i] + minus[i]), 0, 1);
                weights[i] = Weight(minus[i] * (1 - share) + plus[i] * share);
            }

            return WeightedSums.Of(x, weights);
        }
    }

    private protected override double Nanoseconds(double count, double replicates) => 700 + 80 * count;

    private static WeightedSums? Iterate(Func<double, WeightedSums> sumsFacing, double mean)
    {
        for (var round = 0; round < MaxRounds; round++)
        {
            var sums = sumsFacing(mean);
            if (Math.Abs(sums.Mean - mean) <= 1e-12 * sums.InternalUncertainty + 1e-14 * Math.Abs(mean))
                return sums;
            mean = sums.Mean;
        }

        return null;
    }

    // The iteration can cycle. Any weighted mean lies among the values, so a fixed point does too.
    private static WeightedSums Bracket(Func<double, WeightedSums> sumsFacing, Sample sample)
    {
        var (lowest, highest) = Spans.Extremes(sample.Values);
        var fixedPoint = Roots.Find(mean => sumsFacing(mean).Mean - mean, lowest, highest, scale: 1);
        return sumsFacing(fixedPoint);
    }

    private static double Weight(double uncertainty) => 1 / (uncertainty * uncertainty);

    private static (double Factor, int Used) ScaleFactor(ReadOnlySpan<double> x, double[] weights, WeightedSums sums)
    {
        var leastWeight = sums.Weight / (9.0 * x.Length) * (1 + 1e-12);
        double chiSquare = 0;
        var used = 0;
        for (var i = 0; i < x.Length; i++)
        {
            if (weights[i] > leastWeight)
                (chiSquare, used) = (chiSquare + weights[i] * (x[i] - sums.Mean) * (x[i] - sums.Mean), used + 1);
        }

        return (used < 2 ? 1 : Math.Max(1, Math.Sqrt(chiSquare / (used - 1))), used);
    }
}
