using CommonMean.Numerics;
using CommonMean.Samples;

namespace CommonMean.Estimators.RandomEffects;

/// <summary>The weighted mean with Meier's u² = (1 + 4Σp(1 − p)/ν)/W, on 1/Σ(p²/ν) degrees of freedom.</summary>
internal sealed class GraybillDeal()
    : Method(
        "graybillDeal",
        "Graybill–Deal",
        MethodFamily.RandomEffects,
        "The weighted mean with an uncertainty that allows for the weights being estimated. Needs degrees of freedom.",
        "Graybill and Deal (1959); Meier (1953); Zhang (2006)"
    )
{
    public override string Citation => Citations.GraybillDealAndMeier;

    public override MethodQuestion Question => MethodQuestion.FewReadings;

    internal override bool NeedsDegreesOfFreedom => true;

    internal override bool ReportsWeightedMean => true;

    private protected override Fit Compute(Sample sample, FitContext context)
    {
        var nu = Array.ConvertAll(sample.Measurements, measurement => measurement.DegreesOfFreedom);
        double inverseDegrees = 0;
        for (var i = 0; i < nu.Length; i++)
            inverseDegrees += Math.Pow(sample.Weights[i] / sample.Sums.Weight, 2) / nu[i];
        var fit = context.Symmetric(sample, sample.Sums.Mean, Inflated(sample.Weights, nu, 4), 1 / inverseDegrees);
        if (nu.Min() <= 2)
            return fit;

        // Zhang's weights, w(ν − 2)/ν, are unbiased for 1/σ².
        double[] unbiased = [.. nu.Select((degrees, i) => sample.Weights[i] * (1 - 2 / degrees))];
        return fit.With(("zhangUncertainty", Inflated(unbiased, nu, 2) * sample.Scale));
    }

    private protected override double Nanoseconds(double count, double replicates) => 500 + 80 * count;

    private static double Inflated(ReadOnlySpan<double> weights, double[] nu, double factor)
    {
        double total = Spans.Sum(weights),
            sum = 0;
        for (var i = 0; i < nu.Length; i++)
            sum += weights[i] / total * (1 - weights[i] / total) / nu[i];
        return Math.Sqrt((1 + factor * sum) / total);
    }
}
