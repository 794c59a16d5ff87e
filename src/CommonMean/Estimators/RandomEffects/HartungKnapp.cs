using CommonMean.Linear.Solver;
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
    ),
        IScalingMethod
{
    public override string Citation => Citations.KnappHartung;

    internal override bool FitsHiddenScatter => true;

    internal override bool PredictsScatter => true;

    public Scaling Scale(LinearModel model, FitContext context)
    {
        var variance = model.DerSimonianLairdVariance;
        var factor = Math.Max(1, model.At(variance).ChiSquare / model.DegreesOfFreedom);
        return new Scaling(factor, model.DegreesOfFreedom).WithScatter(variance, model);
    }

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
