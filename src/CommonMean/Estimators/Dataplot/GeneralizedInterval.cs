using CommonMean.Numerics;
using CommonMean.Samples;
using MathNet.Numerics.Distributions;

namespace CommonMean.Estimators.Dataplot;

/// <summary>
/// Each replicate draws the true variances θ = s²/(χ²_ν/ν) and a chi-square q, solves H(τ) = q, and gives
/// Y = μ(τ) + Z/√W(τ). The interval is the equal-tailed one of Y.
/// </summary>
internal sealed class GeneralizedInterval()
    : Method(
        "generalizedInterval",
        "Generalised confidence interval",
        MethodFamily.RandomEffects,
        "The fiducial interval with each uncertainty estimated too, by simulation.",
        "Iyer, Wang and Mathew (2004), as in Dataplot"
    )
{
    private const int MaxRounds = 100;

    // With fewer measurements Y has no variance.
    private const int CountWithVariance = 4;

    public override string Citation => Citations.GeneralizedInterval;

    public override int? MaxCount => 500;

    public override bool IsSlow => true;

    internal override bool TakesDegreesOfFreedom => true;

    private protected override Fit Compute(Sample sample, FitContext context)
    {
        var replicates = context.Options.Replicates;
        context.Work.Reserve(Nanoseconds(sample.Count, replicates));
        var sorted = sample.Sorted;

        // About the most precise value, whose residual would otherwise cancel.
        var values = Array.ConvertAll(sorted.Order, row => sample.Values[row]);
        var means = new double[replicates];
        var variances = new double[replicates];
        var pivots = new double[replicates];
        context.Replicate(random =>
        {
            var theta = new double[sample.Count];
            var weights = new double[sample.Count];
            return replicate =>
            {
                sorted.DrawVariances(random, theta);
                var q = (sample.Count - 1) * RandomStreams.VarianceRatio(random, sample.Count - 1);
                var sums = SumsAt(q, values, theta, weights);
                means[replicate] = sums.Mean;
                variances[replicate] = 1 / sums.Weight;
                pivots[replicate] = sums.Mean + Normal.Sample(random, 0, 1) * sums.InternalUncertainty;
            };
        });

        var value = Spans.Sum(means) / replicates;
        double[] squares = [.. means.Zip(variances, (mean, variance) => Math.Pow(mean - value, 2) + variance)];
        var (uncertainty, fragility) =
            sample.Count >= CountWithVariance
                ? (Math.Sqrt(Spans.Sum(squares) / replicates), Fragility.OfRootMean(squares))
                : CentralHalfWidth(pivots);

        var (lower, upper) = Selection.Interval(pivots, context.Factors.Level);
        var fit = Fit.WithInterval(sample.Centre, sample.Scale, value, uncertainty, lower, upper);
        return fit with { Fragility = fragility };
    }

    private protected override double Nanoseconds(double count, double replicates) => (400 + 120 * count) * replicates;

    private static (double Uncertainty, string? Fragility) CentralHalfWidth(double[] pivots)
    {
        var (lower, upper) = Selection.Interval(pivots, Gaussian.OneSigmaLevel);
        var sizes = Array.ConvertAll(pivots, pivot => Math.Abs(pivot - (lower + upper) / 2));
        return ((upper - lower) / 2, Fragility.OfQuantile(sizes, Gaussian.OneSigmaLevel));
    }

    // Newton's method on 1/H, which is nearly linear in τ².
    private static WeightedSums SumsAt(double target, double[] values, double[] theta, double[] weights)
    {
        var least = Spans.Extremes(theta).Min;
        double tauSquared = 0;
        for (var round = 0; ; round++)
        {
            Spans.Reciprocals(theta, tauSquared, weights);
            var sums = WeightedSums.Of(values, weights);
            if (sums.ChiSquare <= target || round == MaxRounds)
                return sums;

            var step = sums.ChiSquare * (sums.ChiSquare / target - 1) / WeightedSums.Pull(values, weights, sums.Mean);
            if (step < 1e-12 * (tauSquared + least))
                return sums;
            tauSquared += step;
        }
    }
}
