using CommonMean.Numerics;
using CommonMean.Samples;

namespace CommonMean.Estimators.RandomEffects;

/// <summary>
/// With Mandel–Paule's τ and u: α = 2 − 3/n, S² = max(sd², n·u²) and weights g = v^(−α/2)·S^(α−2).
/// The value is Σg·x/Σg and the uncertainty (Σg)^-½.
/// </summary>
internal sealed class PowerModerated()
    : Method(
        "powerModerated",
        "Power-moderated mean",
        MethodFamily.RandomEffects,
        "A mean between the arithmetic and Mandel–Paule's, which trusts the stated uncertainties more as the "
            + "set grows.",
        "Pommé and Keightley (2015)"
    )
{
    public override string Citation => Citations.PommeKeightley;

    public override MethodQuestion Question => MethodQuestion.Procedure;

    private protected override Fit Compute(Sample sample, FitContext context)
    {
        var n = sample.Count;
        var variance = sample.RandomEffects.MandelPauleVariance(context.Work);
        var typicalVariance = Math.Max(sample.Plain.Variance, n / sample.RandomEffects.At(variance).Weight);
        var alpha = 2 - 3.0 / n;
        var weights = new double[n];
        for (var i = 0; i < n; i++)
            weights[i] = Math.Pow(typicalVariance / (sample.Variances[i] + variance), alpha / 2) / typicalVariance;
        var sums = WeightedSums.Of(sample.Values, weights);
        return context
            .Symmetric(sample, sums.Mean, sums.InternalUncertainty)
            .WeightedBy(() => weights)
            .With(("tau", Math.Sqrt(variance) * sample.Scale), ("alpha", alpha));
    }

    private protected override double Nanoseconds(double count, double replicates) => 1_700 + 100 * count;
}
