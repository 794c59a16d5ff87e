using CommonMean.Samples;

namespace CommonMean.Estimators.Paper;

/// <summary>The weighted mean with √(σ1² + sd²/n).</summary>
internal sealed class CombinedUnitWeights()
    : Method(
        "combinedUnitWeights",
        "Weighted mean, σc with unit weights",
        MethodFamily.Paper,
        "The combined uncertainty with the scatter taken from the unweighted values.",
        "Malkin, On computation of a common mean"
    )
{
    public override string Citation => Citations.Malkin;

    internal override bool ReportsWeightedMean => true;

    private protected override Fit Compute(Sample sample, FitContext context)
    {
        var scatter = sample.StandardError;
        var total = Math.Sqrt(1 / sample.Sums.Weight + scatter * scatter);
        return context.Symmetric(
            sample,
            sample.Sums.Mean,
            total,
            Combined.DegreesOfFreedom(total, scatter, sample.Count)
        );
    }
}
