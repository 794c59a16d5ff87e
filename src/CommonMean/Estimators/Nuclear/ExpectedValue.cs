using CommonMean.Numerics;
using CommonMean.Samples;

namespace CommonMean.Estimators.Nuclear;

/// <summary>With q_i ∝ Σ_j N(x_i; x_j, s_j): E = Σq·x and u = max(√Σq²s², √Σq(x − E)²).</summary>
internal sealed class ExpectedValue()
    : Method(
        "expectedValue",
        "Expected value",
        MethodFamily.Nuclear,
        "A mean weighted by the pooled probability density at each value. "
            + "Its uncertainty does not shrink as measurements are added.",
        "Birch and Singh (2014)"
    )
{
    public override string Citation => Citations.BirchSingh;

    public override int? MaxCount => 10_000;

    private protected override Fit Compute(Sample sample, FitContext context)
    {
        double[] x = sample.Sorted.Values,
            s = sample.Sorted.Uncertainties;
        var density = new double[x.Length];
        for (var j = 0; j < x.Length; j++)
        {
            context.Work.Cancellation.ThrowIfCancellationRequested();
            var inverse = 1 / s[j];
            for (var i = 0; i < x.Length; i++)
            {
                // Past 38 standard deviations the density is not a normal double.
                var z = (x[i] - x[j]) * inverse;
                if (Math.Abs(z) < 38)
                    density[i] += inverse * Math.Exp(-z * z / 2);
            }
        }

        var sums = WeightedSums.Of(x, density);
        var propagated = density.Zip(s, (q, uncertainty) => Math.Pow(q / sums.Weight * uncertainty, 2)).Sum();
        return context
            .Symmetric(
                sample.Sorted.Restore(sums.Mean),
                Math.Sqrt(Math.Max(propagated, sums.ChiSquare / sums.Weight)) * sample.Scale
            )
            .WeightedBy(() => sample.Spread(sample.Sorted.Order, density));
    }

    private protected override double Nanoseconds(double count, double replicates) =>
        700 + 200 * count + 12 * count * count;
}
