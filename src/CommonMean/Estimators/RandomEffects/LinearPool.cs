using CommonMean.Numerics;
using CommonMean.Samples;

namespace CommonMean.Estimators.RandomEffects;

/// <summary>The equal mixture of N(x, s²): the value is a, and u² = mean(s² + (x − a)²).</summary>
internal sealed class LinearPool()
    : Method(
        "linearPool",
        "Linear pool",
        MethodFamily.RandomEffects,
        "The equal mixture of the measurements' distributions. "
            + "Its uncertainty does not shrink as measurements are added.",
        "Stone (1961), as in the NIST Consensus Builder"
    )
{
    public override string Citation => Citations.Stone;

    public override MethodQuestion Question => MethodQuestion.Span;

    private protected override Fit Compute(Sample sample, FitContext context)
    {
        var mixture = new NormalMixture(
            [.. Enumerable.Repeat(1.0, sample.Count)],
            sample.Values.ToArray(),
            sample.Uncertainties.ToArray()
        );
        var (mean, deviation) = mixture.Moments();
        var (lower, upper) = mixture.Interval(context.Factors, context.Work);
        return Fit.WithInterval(sample.Centre, sample.Scale, mean, deviation, lower, upper)
            .WeightedEqually(sample.Count);
    }

    private protected override double Nanoseconds(double count, double replicates) => 1_500 + 1_000 * count;
}
