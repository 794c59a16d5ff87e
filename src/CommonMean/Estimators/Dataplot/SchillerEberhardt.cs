using CommonMean.Numerics;
using CommonMean.Samples;

namespace CommonMean.Estimators.Dataplot;

/// <summary>
/// With S = (ν + 1)·s², the variance of one reading, the weights are 1/(S + τ²). The uncertainty is (Σ1/S)^-½ plus the
/// largest distance of a value from the mean. There is no term for inhomogeneity.
/// </summary>
internal sealed class SchillerEberhardt()
    : Method(
        "schillerEberhardt",
        "Schiller–Eberhardt",
        MethodFamily.RandomEffects,
        "A weighted mean with an allowance for bias that reaches every value. Needs all degrees of freedom.",
        "Schiller and Eberhardt (1991), as in Dataplot"
    )
{
    // Beyond this, ν + 1 cannot be a count of readings.
    private const double MaxDegreesOfFreedom = 1e15;

    public override string Citation => Citations.SchillerEberhardt;

    public override MethodQuestion Question => MethodQuestion.Span;

    internal override bool NeedsDegreesOfFreedom => true;

    private protected override Fit Compute(Sample sample, FitContext context)
    {
        var nu = Array.ConvertAll(sample.Measurements, measurement => measurement.DegreesOfFreedom);
        if (nu.Max() > MaxDegreesOfFreedom)
            return Fit.Skip("Needs degrees of freedom for every measurement, from its number of readings.");

        var tauSquared = sample.RandomEffects.MandelPauleVariance(context.Work);
        double[] variances = [.. nu.Select((degrees, i) => (degrees + 1) * sample.Variances[i])];
        var weights = Array.ConvertAll(variances, variance => 1 / (variance + tauSquared));
        var mean = WeightedSums.Of(sample.Values, weights).Mean;

        var (lowest, highest) = Spans.Extremes(sample.Values);
        var allowance = Math.Max(highest - mean, mean - lowest);
        var error = 1 / Math.Sqrt(variances.Sum(variance => 1 / variance));
        double[] terms = [.. weights.Zip(variances, (weight, variance) => weight * variance)];
        var satterthwaite = Math.Pow(terms.Sum(), 2) / terms.Zip(nu, (term, degrees) => term * term / degrees).Sum();
        var degreesOfFreedom = Math.Floor(satterthwaite + 0.5 + 1e-9);

        var halfWidth = (context.Factors.For(degreesOfFreedom) * error + allowance) * sample.Scale;
        return new Fit(sample.Restore(mean), (error + allowance) * sample.Scale, halfWidth, halfWidth)
            .WeightedBy(() => weights)
            .With(("biasAllowance", allowance * sample.Scale), ("degreesOfFreedom", degreesOfFreedom));
    }

    private protected override double Nanoseconds(double count, double replicates) => 2_500 + 150 * count;
}
