using CommonMean.Numerics;
using CommonMean.Samples;

namespace CommonMean.Estimators.RandomEffects;

/// <summary>
/// Minimises D = Σ[ln(t + θ) + d²/(t + θ) + ν(ln θ + s²/θ)] over μ, t = τ² and each true variance θ, with d = x − μ.
/// D can have several minima, so it is descended in short steps from Mandel–Paule: the best θ, then t and μ together.
/// </summary>
internal sealed class VangelRukhin()
    : Method(
        "vangelRukhin",
        "Vangel–Rukhin",
        MethodFamily.RandomEffects,
        "The maximum-likelihood random-effects mean with each variance estimated too. Needs degrees of freedom.",
        "Vangel and Rukhin (1999)"
    )
{
    private const int MaxRounds = 2_000;
    private const double Tolerance = 1e-11;
    private const double LongestStep = 1.25;

    public override string Citation => Citations.VangelRukhin;

    public override MethodQuestion Question => MethodQuestion.FewReadings;

    public override int? MaxCount => 2_000;

    internal override bool NeedsDegreesOfFreedom => true;

    private protected override Fit Compute(Sample sample, FitContext context)
    {
        var t = sample.RandomEffects.MandelPauleVariance(context.Work);
        var mean = sample.RandomEffects.At(t).Mean;
        double[] theta = new double[sample.Count],
            weights = new double[sample.Count];
        for (var round = 0; round < MaxRounds; round++)
        {
            context.Work.Count(300 + 400 * sample.Count);
            for (var i = 0; i < theta.Length; i++)
            {
                double variance = sample.Variances[i],
                    d = sample.Values[i] - mean;
                theta[i] =
                    variance
                    * TrueVariance.Ratio(d * d / variance, t / variance, sample.Measurements[i].DegreesOfFreedom);
            }

            var floor = Spans.Extremes(theta).Min;
            var nextT = StepDownhill(t, floor);
            var sums = SumsAt(nextT);
            var settled =
                Math.Abs(nextT - t) <= Tolerance * (t + floor)
                && Math.Abs(sums.Mean - mean) <= Tolerance * sums.InternalUncertainty + 1e-14 * Math.Abs(mean);
            (t, mean) = (nextT, sums.Mean);
            if (settled)
                return context
                    .Symmetric(sample, mean, sums.InternalUncertainty)
                    .WeightedBy(() => weights)
                    .With(("tau", Math.Sqrt(t) * sample.Scale));
        }

        return Fit.ReachedCap(MaxRounds);

        double StepDownhill(double from, double floor)
        {
            var falling = Slope(from) < 0;
            var to = falling ? (from + floor) * LongestStep - floor : Math.Max(0, (from + floor) / LongestStep - floor);
            return Slope(to) < 0 == falling ? to : Roots.Find(Slope, from, to, floor);
        }

        // ∂D/∂t at the best μ: Σw − Σw²d².
        double Slope(double between)
        {
            var sums = SumsAt(between);
            return sums.Weight - WeightedSums.Pull(sample.Values, weights, sums.Mean);
        }

        WeightedSums SumsAt(double between)
        {
            Spans.Reciprocals(theta, between, weights);
            return WeightedSums.Of(sample.Values, weights);
        }
    }

    private protected override double Nanoseconds(double count, double replicates) => 10_000 + 6_000 * count;
}
