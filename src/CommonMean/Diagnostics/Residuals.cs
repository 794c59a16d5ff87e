using CommonMean.Numerics;
using CommonMean.Samples;

namespace CommonMean.Diagnostics;

/// <summary>Each measurement's weight and normalised residual about the weighted mean.</summary>
internal static class Residuals
{
    public static MeasurementResult[] Of(MeasurementSet set, Sample sample, double consistencyLevel)
    {
        // Bonferroni's bound: a consistent set has any flag with a chance of at most 1 − Q.
        var limit = Gaussian.UpperQuantile((1 - consistencyLevel) / (2 * sample.Count));
        var sums = sample.Sums;
        var results = new MeasurementResult[set.All.Length];
        int nextIncluded = 0,
            nextExcluded = sample.Count;
        for (var i = 0; i < results.Length; i++)
        {
            var measurement = set.All[i];
            var row = measurement.Included ? nextIncluded++ : nextExcluded++;
            double x = sample.Standardize(measurement.Value),
                s = measurement.Uncertainty * sample.InverseScale;
            var weight = measurement.Included ? sample.Correlated?.Shares[row] ?? sample.Weights[row] / sums.Weight : 0;
            var residual =
                measurement.Included && sample.Count == 1 ? null
                : sample.Correlated is { } correlated ? correlated.NormalizedResidual(row, x, s)
                : measurement.Included ? sums.NormalizedResidual(x, sample.Weights[row], sample.OtherWeights[row])
                : (x - sums.Mean) / Math.Sqrt(s * s + 1 / sums.Weight);
            results[i] = new MeasurementResult(measurement, weight, residual, Math.Abs(residual ?? 0) > limit);
        }

        return results;
    }
}
