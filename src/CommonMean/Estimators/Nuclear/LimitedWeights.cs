using CommonMean.Numerics;
using CommonMean.Samples;

namespace CommonMean.Estimators.Nuclear;

/// <summary>
/// LRSW, which acts only while the set fails the chi-square test. First no measurement keeps more than half the
/// weight. If the set still fails, the plain mean is taken where it disagrees with the weighted one, and the
/// uncertainty is widened to reach the most precise value.
/// </summary>
internal sealed class LimitedWeights()
    : Method(
        "limitedWeights",
        "Limitation of relative statistical weights",
        MethodFamily.Nuclear,
        "A weighted mean in which no measurement holds over half the weight, widened to reach the most precise value.",
        "Nichols (2004)"
    )
{
    private const double LargestShare = 0.5 + 1e-5;

    public override string Citation => Citations.Nichols;

    private protected override Fit Compute(Sample sample, FitContext context)
    {
        var critical = ChiSquare.Quantile(context.Options.ConsistencyLevel, sample.Count - 1);
        var largestWeight = Spans.Extremes(sample.Weights).Max;
        var cuts = sample.Sums.ChiSquare > critical && largestWeight > LargestShare * sample.Sums.Weight;
        var weights = cuts ? WithWeightCut(sample, largestWeight) : sample.Weights.ToArray();
        var sums = WeightedSums.Of(sample.Values, weights);

        var (value, uncertainty) = (sums.Mean, sums.LargerUncertainty(sample.Count));
        if (sums.ChiSquare > critical)
        {
            if (Math.Abs(value - sample.Plain.Mean) > uncertainty + sample.StandardError)
            {
                (value, uncertainty) = (sample.Plain.Mean, sample.StandardError);
                Array.Fill(weights, 1);
            }

            uncertainty = Math.Max(uncertainty, DistanceToMostPrecise(sample, largestWeight, value));
        }

        return context.Symmetric(sample, value, uncertainty).WeightedBy(() => weights).With(("adjusted", cuts ? 1 : 0));
    }

    private static double[] WithWeightCut(Sample sample, double largestWeight)
    {
        var weights = sample.Weights.ToArray();
        var heaviest = Array.IndexOf(weights, largestWeight);
        weights[heaviest] = sample.OtherWeights[heaviest];
        return weights;
    }

    // Of several equally precise values, the farthest counts.
    private static double DistanceToMostPrecise(Sample sample, double largestWeight, double value)
    {
        double distance = 0;
        for (var i = 0; i < sample.Count; i++)
        {
            if (sample.Weights[i] >= largestWeight * (1 - 1e-12))
                distance = Math.Max(distance, Math.Abs(sample.Values[i] - value));
        }

        return distance;
    }
}
