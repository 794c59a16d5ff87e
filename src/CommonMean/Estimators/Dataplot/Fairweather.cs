using CommonMean.Numerics;
using CommonMean.Samples;

namespace CommonMean.Estimators.Dataplot;

/// <summary>
/// With c = 1 − 2/ν, the pivot Σc·(x − μ)/s is a sum of Student variables. It is matched in variance and kurtosis by
/// one Student variable. The value is Σ(c·x/s)/Σ(c/s), and u = √Σc/Σ(c/s).
/// </summary>
internal sealed class Fairweather()
    : Method(
        "fairweather",
        "Fairweather",
        MethodFamily.RandomEffects,
        "A mean weighted by 1/s, whose interval allows for few readings but not for hidden scatter.",
        "Fairweather (1972), as in Dataplot"
    )
{
    public override string Citation => Citations.Fairweather;

    public override MethodQuestion Question => MethodQuestion.FewReadings;

    internal override bool NeedsDegreesOfFreedom => true;

    private protected override Fit Compute(Sample sample, FitContext context)
    {
        var nu = Array.ConvertAll(sample.Measurements, measurement => measurement.DegreesOfFreedom);
        if (nu.Min() <= 4)
            return Fit.Skip("Needs more than 4 degrees of freedom for every measurement.");

        var c = Array.ConvertAll(nu, degrees => 1 - 2 / degrees);
        double[] weights = [.. c.Select((share, i) => share / sample.Uncertainties[i])];
        var sums = WeightedSums.Of(sample.Values, weights);
        var uncertainty = Math.Sqrt(c.Sum()) / sums.Weight;

        var kurtosis = c.Zip(nu, (share, degrees) => share * share / (degrees - 4)).Sum() / Math.Pow(c.Sum(), 2);
        var degreesOfFreedom = Math.Min(Math.Floor(4 + 1 / kurtosis + 1e-9), double.MaxValue);
        var factor = context.Factors.For(degreesOfFreedom) * Math.Sqrt(1 - 2 / degreesOfFreedom);

        var halfWidth = factor * uncertainty * sample.Scale;
        return new Fit(sample.Restore(sums.Mean), uncertainty * sample.Scale, halfWidth, halfWidth)
            .WeightedBy(() => weights)
            .With(("degreesOfFreedom", degreesOfFreedom));
    }

    private protected override double Nanoseconds(double count, double replicates) => 1_000 + 80 * count;
}
