using CommonMean.Estimators;
using CommonMean.Numerics;
using CommonMean.Samples;

namespace CommonMean.Diagnostics;

/// <summary>Each measurement's weight and normalised residual about the weighted mean.</summary>
internal static class Residuals
{
    public static MeasurementResult[] Of(MeasurementSet set, Sample sample, double consistencyLevel)
    {
        var limit = OutlierLimit(sample.Count, consistencyLevel);
        var results = new MeasurementResult[set.All.Length];
        var nextIncluded = 0;
        var nextExcluded = sample.Count;
        for (var i = 0; i < results.Length; i++)
        {
            var measurement = set.All[i];
            var row = measurement.Included ? nextIncluded++ : nextExcluded++;
            var weight = measurement.Included ? sample.ShareOf(row) : 0;
            var residual = set.IsUnweighted ? null : Residual(sample, measurement, row);
            results[i] = new MeasurementResult(set.Stated[i], weight, residual, Math.Abs(residual ?? 0) > limit)
            {
                NeedsDigits = set.Frame.HasOrigin,
            };
        }

        return results;
    }

    /// <summary>Adds each measurement's share in the headline, where that is a weighted sum.</summary>
    public static void AddResultWeights(MeasurementResult[] results, Method headline, in Fit fit)
    {
        var weights = fit.Weights?.Invoke();
        if (weights is null && !headline.ReportsWeightedMean)
            return;
        var total = Spans.Sum(weights);
        var row = 0;
        foreach (ref var result in results.AsSpan())
        {
            var hasOwnWeight = weights is not null && result.Measurement.Included;
            result = result with { ResultWeight = hasOwnWeight ? weights![row++] / total : result.Weight };
        }
    }

    /// <summary>Adds how each measurement stands once the headline's hidden scatter is allowed for.</summary>
    public static void AddResultResiduals(
        MeasurementResult[] results,
        MeasurementSet set,
        Sample sample,
        in Fit fit,
        double consistencyLevel
    )
    {
        var tau = fit.Details?.GetValueOrDefault("tau") ?? 0;
        var scattered = tau > 0 ? new ScatteredMean(set, sample, Math.Pow(tau * sample.InverseScale, 2)) : null;
        var limit = scattered is null ? 0 : OutlierLimit(sample.Count, consistencyLevel);
        for (var i = 0; i < results.Length; i++)
        {
            var residual = scattered?.NormalizedResidual(i);
            var isFar = residual is { } known ? Math.Abs(known) > limit : results[i].IsOutlier;
            var isOneOfTwo = sample.Count == 2 && set.All[i].Included;
            results[i] = results[i] with { ResultResidual = residual, IsResultOutlier = isFar && !isOneOfTwo };
        }
    }

    // Bonferroni's bound: a consistent set has any flag with a chance of at most 1 − Q.
    public static double OutlierLimit(int count, double consistencyLevel) =>
        Gaussian.UpperQuantile((1 - consistencyLevel) / (2 * count));

    private static double? Residual(Sample sample, Measurement measurement, int row)
    {
        if (measurement.Included && sample.Count == 1)
            return null;
        var x = sample.Standardize(measurement.Value);
        var s = measurement.Uncertainty * sample.InverseScale;
        if (sample.Correlated is { } correlated)
            return correlated.NormalizedResidual(row, x, s);
        var sums = sample.Sums;
        return measurement.Included
            ? sums.NormalizedResidual(x, sample.Weights[row], sample.OtherWeights[row])
            : (x - sums.Mean) / Math.Sqrt(s * s + 1 / sums.Weight);
    }
}
