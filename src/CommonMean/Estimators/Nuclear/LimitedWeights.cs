using CommonMean.Numerics;
using CommonMean.Samples;

namespace CommonMean.Estimators.Nuclear;

/// <summary>
/// LRSW: no measurement keeps more than half the weight; the plain mean is taken if it disagrees with the weighted one;
/// and the uncertainty is widened to reach the most precise value.
/// </summary>
internal sealed class LimitedWeights() : Method(
    "limitedWeights",
    "Limitation of relative statistical weights",
    MethodFamily.Nuclear,
    "A weighted mean in which no measurement holds over half the weight, widened to reach the most precise value.",
    "Zijp (1985)")
{
    private protected override Fit Compute(Sample sample, FitContext context)
    {
        var weights = sample.Weights.ToArray();
        var largest = weights.Max();
        var limited = largest > (0.5 + 1e-5) * sample.Sums.Weight;
        if (limited)
        {
            var heaviest = Array.IndexOf(weights, largest);
            weights[heaviest] = sample.OtherWeights[heaviest];
        }

        var sums = WeightedSums.Of(sample.Values, weights);
        double value = sums.Mean, uncertainty = sums.LargerUncertainty(sample.Count);
        if (Math.Abs(value - sample.Plain.Mean) > uncertainty + sample.StandardError)
            (value, uncertainty) = (sample.Plain.Mean, sample.StandardError);
        for (var i = 0; i < sample.Count; i++)
        {
            if (sample.Weights[i] >= largest * (1 - 1e-12))
                uncertainty = Math.Max(uncertainty, Math.Abs(sample.Values[i] - value));
        }

        return context.Symmetric(sample, value, uncertainty).With(("adjusted", limited ? 1 : 0));
    }
}
