using CommonMean.Linear.Solver;
using CommonMean.Numerics;
using CommonMean.Samples;

namespace CommonMean.Estimators.RandomEffects;

/// <summary>
/// The mean weighted by 1/(s² + τ²), with u = (Σ1/v)^-½. Its methods differ only in how they estimate τ².
/// </summary>
internal abstract class RandomEffectsMean(string id, string name, string summary, string reference)
    : Method(id, name, MethodFamily.RandomEffects, summary, reference),
        IScalingMethod
{
    /// <summary>τ² in the sample's scale, and how many values of it fit nearly as well, itself counted.</summary>
    public abstract (double Variance, int Peaks) BetweenVariance(ScatterModel model, WorkMeter work);

    internal override bool FitsHiddenScatter => true;

    internal override bool PredictsScatter => true;

    /// <summary>The fewest looks at the model that its search takes.</summary>
    private protected virtual int FewestLooks => 1;

    public Scaling Scale(LinearModel model, FitContext context)
    {
        model.Afford(FewestLooks);
        var (variance, peaks) = BetweenVariance(model, context.Work);
        return new Scaling { Fragility = peaks > 1 ? Fragility.SeveralPeaks : null }.WithScatter(variance, model);
    }

    private protected sealed override Fit Compute(Sample sample, FitContext context)
    {
        var (variance, peaks) = BetweenVariance(sample.RandomEffects, context.Work);
        var sums = sample.RandomEffects.At(variance);
        var fit = context.Symmetric(sample, sums.Mean, sums.InternalUncertainty) with
        {
            BetweenVariance = variance,
            Fragility = peaks > 1 ? Fragility.SeveralPeaks : null,
        };
        return fit.WeightedBy(() => sample.RandomEffects.Weights(variance))
            .With(("tau", Math.Sqrt(variance) * sample.Scale));
    }
}
