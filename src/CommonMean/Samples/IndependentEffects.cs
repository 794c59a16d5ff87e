using CommonMean.Numerics;

namespace CommonMean.Samples;

/// <summary>Independent measurements, each with the variance s² + τ².</summary>
internal sealed class IndependentEffects : RandomEffectsModel
{
    private readonly Sample sample;

    // Filled anew by every call and never handed out, so that no caller can hold stale weights.
    private readonly double[] scratch;

    public IndependentEffects(Sample sample)
        : base(sample)
    {
        this.sample = sample;
        scratch = new double[sample.Count];
    }

    public override (double Min, double Max) VarianceRange => Spans.Extremes(sample.Variances);

    public override WeightedSums At(double tauSquared) => WeightedSums.Of(sample.Values, Fill(tauSquared));

    public override (WeightedSums Sums, double Deviance) Restricted(double tauSquared)
    {
        var weights = Fill(tauSquared);
        var sums = WeightedSums.Of(sample.Values, weights);
        return (sums, sums.ChiSquare + Math.Log(sums.Weight) - Spans.SumOfLogs(weights));
    }

    public override (WeightedSums Sums, double Pull) WithPull(double tauSquared)
    {
        var weights = Fill(tauSquared);
        var sums = WeightedSums.Of(sample.Values, weights);
        return (sums, WeightedSums.Pull(sample.Values, weights, sums.Mean));
    }

    public override double DevianceSlope(double tauSquared, bool isRestricted)
    {
        var weights = Fill(tauSquared);
        var mean = WeightedSums.Of(sample.Values, weights).Mean;
        var trace = isRestricted ? WeightedSums.CrossWeight(weights) : Spans.Sum(weights);
        return trace - WeightedSums.Pull(sample.Values, weights, mean);
    }

    public override double[] Weights(double tauSquared) => Fill(tauSquared).ToArray();

    protected override double Trace(double tauSquared) => WeightedSums.CrossWeight(Fill(tauSquared));

    private ReadOnlySpan<double> Fill(double tauSquared)
    {
        Spans.Reciprocals(sample.Variances, tauSquared, scratch);
        return scratch;
    }
}
