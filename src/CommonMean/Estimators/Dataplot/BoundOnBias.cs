using CommonMean.Numerics;
using CommonMean.Samples;

namespace CommonMean.Estimators.Dataplot;

/// <summary>The plain mean with u² = Σs²/n² + (max x − min x)²/12: the bias is uniform over the range.</summary>
internal sealed class BoundOnBias()
    : Method(
        "boundOnBias",
        "Bound on bias (BOB)",
        MethodFamily.RandomEffects,
        "The plain mean of two to five methods, with a bias that may lie anywhere in their range.",
        "Levenson and others (2000), as in Dataplot"
    )
{
    public override string Citation => Citations.Levenson;

    public override MethodQuestion Question => MethodQuestion.Span;

    private protected override Fit Compute(Sample sample, FitContext context)
    {
        var (lowest, highest) = Spans.Extremes(sample.Values);
        var within = Math.Sqrt(Spans.Sum(sample.Variances)) / sample.Count;
        var bias = (highest - lowest) / Math.Sqrt(12);
        return context
            .Symmetric(sample, sample.Plain.Mean, double.Hypot(within, bias))
            .WeightedEqually(sample.Count)
            .With(("withinUncertainty", within * sample.Scale), ("biasUncertainty", bias * sample.Scale));
    }
}
