using CommonMean.Samples;

namespace CommonMean.Estimators.RandomEffects;

/// <summary>DerSimonian–Laird's mean with u·√max(1, H(τ)/(n − 1)) and Student's t.</summary>
internal sealed class HartungKnapp()
    : Method(
        "hartungKnapp",
        "Hartung–Knapp",
        MethodFamily.RandomEffects,
        "DerSimonian–Laird's mean with an interval that allows for the between-measurement variance being estimated.",
        "Knapp and Hartung (2003)"
    )
{
    public override string Citation => Citations.KnappHartung;

    internal override bool FitsHiddenScatter => true;

    private protected override Fit Compute(Sample sample, FitContext context)
    {
        var variance = sample.RandomEffects.DerSimonianLairdVariance;
        var sums = sample.RandomEffects.At(variance);
        var fit = context.Symmetric(sample, sums.Mean, sums.LargerUncertainty(sample.Count), sample.Count - 1);
        return (fit with { BetweenVariance = variance })
            .WeightedBy(() => sample.RandomEffects.Weights(variance))
            .With(("tau", Math.Sqrt(variance) * sample.Scale));
    }
}
