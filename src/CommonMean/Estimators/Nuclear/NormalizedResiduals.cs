using CommonMean.Numerics;
using CommonMean.Samples;

namespace CommonMean.Estimators.Nuclear;

/// <summary>
/// V.AveLib's variant: while the largest |R| exceeds R0 = √(1.8 ln n + 2.6), that measurement's variance becomes
/// (R/R0)²(s² + 1/W_i) − 1/W_i.
/// </summary>
internal sealed class NormalizedResiduals()
    : Method(
        "normalizedResiduals",
        "Normalised residuals",
        MethodFamily.Nuclear,
        "A weighted mean after enlarging the uncertainties of measurements with too large a residual.",
        "James, Mills and Weaver (1992), as in V.AveLib"
    )
{
    private const int MaxRounds = 5_000;
    private const double Tolerance = 1e-12;

    public override string Citation => Citations.JamesMillsWeaver;

    public override int MinCount => 3;

    public override int? MaxCount => 100;

    private protected override Fit Compute(Sample sample, FitContext context)
    {
        var limit = Math.Sqrt(1.8 * Math.Log(sample.Count) + 2.6);
        var adjusted = new AdjustedSample(sample, sample.Sorted.Order);
        for (var round = 0; round <= MaxRounds; round++)
        {
            adjusted.Recompute(context.Work);
            var largest = Spans.Extremes(adjusted.Residuals).Max;
            if (largest <= limit * (1 + Tolerance))
                return adjusted.Mean(context).With(("adjusted", adjusted.AdjustedCount));

            var worst = -1;
            for (var i = 0; i < sample.Count; i++)
            {
                var tied = adjusted.Residuals[i] >= largest * (1 - Tolerance);
                if (tied && (worst < 0 || adjusted.Variances[i] < adjusted.Variances[worst] * (1 - Tolerance)))
                    worst = i;
            }

            var ratio = adjusted.Residuals[worst] / limit;
            adjusted.Enlarge(
                worst,
                (ratio * ratio - 1) * (adjusted.Variances[worst] + 1 / adjusted.OtherWeights[worst])
            );
        }

        return Fit.ReachedCap(MaxRounds);
    }

    private protected override double Nanoseconds(double count, double replicates) => 3_000 + 200 * count * count;
}
