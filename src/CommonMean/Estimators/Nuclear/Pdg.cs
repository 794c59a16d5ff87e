using CommonMean.Numerics;
using CommonMean.Samples;

namespace CommonMean.Estimators.Nuclear;

/// <summary>
/// The weighted mean with each uncertainty taken on the side that faces the mean, enlarged by the scale factor S of the
/// measurements with e &lt; 3√n·σ1.
/// </summary>
internal sealed class Pdg() : Method(
    "pdg",
    "Particle Data Group average",
    MethodFamily.Nuclear,
    "The weighted mean with asymmetric uncertainties and the Particle Data Group's scale factor.",
    "Particle Data Group, Review of Particle Physics")
{
    private const int MaxRounds = 1_000;

    internal override bool TakesAsymmetry => true;

    private protected override Fit Compute(Sample sample, FitContext context)
    {
        var plus = Array.ConvertAll(sample.Measurements, measurement => measurement.UncertaintyPlus * sample.InverseScale);
        var minus = Array.ConvertAll(sample.Measurements, measurement => measurement.UncertaintyMinus * sample.InverseScale);
        var x = sample.Values;
        double[] weights = [.. plus.Zip(minus, (h, l) => Weight(2 * h * l / (h + l)))];
        var sums = WeightedSums.Of(x, weights);
        for (var round = 0; round < MaxRounds; round++)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            var previous = sums.Mean;
            for (var i = 0; i < x.Length; i++)
            {
                double h = plus[i], l = minus[i], share = Math.Clamp((previous - x[i] + l) / (h + l), 0, 1);
                weights[i] = Weight(l * (1 - share) + h * share);
            }

            sums = WeightedSums.Of(x, weights);
            if (Math.Abs(sums.Mean - previous) > 1e-12 * sums.InternalUncertainty + 1e-14 * Math.Abs(previous))
                continue;

            var (factor, used) = ScaleFactor(x, weights, sums);
            double above = factor / Math.Sqrt(plus.Sum(Weight)), below = factor / Math.Sqrt(minus.Sum(Weight));
            return context.Symmetric(sample, sums.Mean, (above + below) / 2).With(
                ("scaleFactor", factor), ("uncertaintyPlus", above * sample.Scale), ("uncertaintyMinus", below * sample.Scale), ("dropped", x.Length - used));
        }

        return Fit.ReachedCap(MaxRounds);
    }

    private protected override double Nanoseconds(double count, double replicates) => 700 + 80 * count;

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
