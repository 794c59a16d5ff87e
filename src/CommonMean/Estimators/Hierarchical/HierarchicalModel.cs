using CommonMean.Numerics;
using CommonMean.Samples;

namespace CommonMean.Estimators.Hierarchical;

/// <summary>
/// x = μ + λ + N(0, σ²), with laboratory effects λ of deviation τ, and each σ estimated from s and ν. The value and u
/// are the posterior mean and deviation of μ, by quadrature, so they repeat exactly.
/// </summary>
internal abstract class HierarchicalModel(
    string id,
    string name,
    string summary,
    string reference,
    LaboratoryEffects effects
) : Method(id, name, MethodFamily.RandomEffects, summary, reference)
{
    public override int MinCount => 3;

    public override int? MaxCount => 1_000;

    public override bool IsSlow => true;

    public LaboratoryEffects Effects => effects;

    internal override bool TakesDegreesOfFreedom => true;

    private protected abstract bool HasFlatPrior { get; }

    /// <summary>The posterior for a sample, with the priors of τ and σ from the whole set that it is part of.</summary>
    public Posterior Solve(Sample sample, Sample whole, FitContext context) =>
        Quadrature.Solve(new HierarchicalData(sample, whole, effects, HasFlatPrior), effects, context);

    internal override string? Obstacle(Sample sample)
    {
        const string NoSpread = "All values are equal, so the prior that it takes from their spread has no width.";
        return base.Obstacle(sample) ?? (HasFlatPrior || sample.Plain.Variance > 0 ? null : NoSpread);
    }

    private protected sealed override Fit Compute(Sample sample, FitContext context)
    {
        var posterior = Solve(sample, sample, context);
        return Summarize(posterior, context.Factors) with
        {
            Fragility = Fragility.OfPrior(posterior.Data.NarrowestPrior, medianUncertainty: 1),
        };
    }

    private protected abstract Fit Summarize(Posterior posterior, CoverageFactors factors);

    private protected override double Nanoseconds(double count, double replicates) =>
        (effects as SymmetricEffects)?.Nanoseconds * 2e5 * (5 + count) ?? 6e7 * (1 + count);

    /// <summary>How far from the mean an interval's end can lie, by Chebyshev's inequality.</summary>
    private protected static double Reach(double deviation, CoverageFactors factors) =>
        2 * deviation / Math.Sqrt(factors.Tail);
}

/// <summary>The Decision Tree's models: μ has a Student prior like the values, and the interval is value ± U.</summary>
internal abstract class TreeModel(string id, string name, string summary, LaboratoryEffects effects)
    : HierarchicalModel(id, name, summary, "Possolo, Koepke, Newton and Winchester (2021)", effects)
{
    public override string Citation => Citations.DecisionTree;

    private protected override bool HasFlatPrior => false;

    private protected override Fit Summarize(Posterior posterior, CoverageFactors factors)
    {
        var (mean, deviation) = posterior.Moments();
        var below = posterior.DistributionOfMean();
        var halfWidth = Roots.Find(
            reach => below(mean + reach) - below(mean - reach) - factors.Level,
            0,
            Reach(deviation, factors),
            deviation
        );

        var unit = posterior.Data.Unit;
        return Fit.WithInterval(posterior.Data.Centre, unit, mean, deviation, mean - halfWidth, mean + halfWidth)
            .With(
                ("tau", posterior.QuantileOfTau(0.5) * unit),
                ("tauLower", posterior.QuantileOfTau(factors.Tail) * unit),
                ("tauUpper", posterior.QuantileOfTau(1 - factors.Tail) * unit)
            );
    }
}

/// <summary>The Consensus Builder's models: μ has a flat prior, and the interval is equal-tailed.</summary>
internal abstract class ConsensusBuilderModel(string id, string name, string summary, LaboratoryEffects effects)
    : HierarchicalModel(id, name, summary, "Koepke, Lafarge, Possolo and Toman (2017)", effects)
{
    public override string Citation => Citations.ConsensusBuilder;

    private protected override bool HasFlatPrior => true;

    private protected override Fit Summarize(Posterior posterior, CoverageFactors factors)
    {
        var (mean, deviation) = posterior.Moments();
        var below = posterior.DistributionOfMean();
        var reach = Reach(deviation, factors);
        var unit = posterior.Data.Unit;
        return Fit.WithInterval(
                posterior.Data.Centre,
                unit,
                mean,
                deviation,
                Quantile(factors.Tail),
                Quantile(1 - factors.Tail)
            )
            .With(("tau", posterior.MeanTau * unit));

        double Quantile(double probability) =>
            Roots.Find(end => below(end) - probability, mean - reach, mean + reach, deviation);
    }
}

internal sealed class HierarchicalGauss()
    : TreeModel(
        "hierarchicalGauss",
        "Hierarchical Gauss–Gauss",
        "The Decision Tree's Bayesian model with Gaussian hidden scatter.",
        new GaussianEffects()
    );

internal sealed class HierarchicalLaplace()
    : TreeModel(
        "hierarchicalLaplace",
        "Hierarchical Laplace–Gauss",
        "The Decision Tree's Bayesian model with heavy-tailed hidden scatter.",
        new LaplaceEffects()
    );

internal sealed class HierarchicalSkewStudent()
    : TreeModel(
        "hierarchicalSkewStudent",
        "Hierarchical skew-Student–Gauss",
        "The Bayesian model with skewed hidden scatter that the Decision Tree's manual describes.",
        new SkewStudentEffects()
    )
{
    public override int? MaxCount => 200;
}

internal sealed class ConsensusBuilderGauss()
    : ConsensusBuilderModel(
        "consensusBuilderGauss",
        "Consensus Builder, Gauss",
        "The NIST Consensus Builder's Bayesian model with Gaussian hidden scatter and degrees of freedom.",
        new GaussianEffects()
    );

internal sealed class ConsensusBuilderLaplace()
    : ConsensusBuilderModel(
        "consensusBuilderLaplace",
        "Consensus Builder, Laplace",
        "The NIST Consensus Builder's Bayesian model with heavy-tailed hidden scatter and degrees of freedom.",
        new LaplaceEffects()
    )
{
    public override string Citation => Citations.LaplaceEffects;
}
