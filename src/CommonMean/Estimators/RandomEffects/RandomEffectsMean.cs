using CommonMean.Samples;

namespace CommonMean.Estimators.RandomEffects;

/// <summary>The mean weighted by 1/(s² + τ²), with u = (Σ1/v)^-½. Its methods differ only in how they estimate τ².</summary>
internal abstract class RandomEffectsMean(string id, string name, string summary, string reference)
    : Method(id, name, MethodFamily.RandomEffects, summary, reference)
{
    /// <summary>The estimate for a τ² in the sample's scale.</summary>
    public static Fit At(double betweenVariance, Sample sample, FitContext context)
    {
        var sums = sample.RandomEffects.At(betweenVariance);
        return context.Symmetric(sample, sums.Mean, sums.InternalUncertainty).With(("tau", Math.Sqrt(betweenVariance) * sample.Scale));
    }

    /// <summary>τ², in the sample's scale.</summary>
    public abstract double BetweenVariance(Sample sample, CancellationToken cancellation);

    private protected sealed override Fit Compute(Sample sample, FitContext context) =>
        At(BetweenVariance(sample, context.Cancellation), sample, context);
}
