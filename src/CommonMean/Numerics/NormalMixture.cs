namespace CommonMean.Numerics;

/// <summary>A mixture of normal distributions, with positive weights in any scale.</summary>
/// <param name="weights">The weights.</param>
/// <param name="means">The means.</param>
/// <param name="deviations">The standard deviations.</param>
/// <param name="typical">A typical component, where very wide ones would make the search for a quantile long.</param>
internal sealed class NormalMixture(
    double[] weights,
    double[] means,
    double[] deviations,
    (double Centre, double Width)? typical = null
)
{
    private readonly double total = Spans.Sum(weights);

    public (double Mean, double Deviation) Moments()
    {
        var sums = WeightedSums.Of(means, weights);
        double within = 0;
        for (var i = 0; i < weights.Length; i++)
            within += weights[i] * deviations[i] * deviations[i];
        return (sums.Mean, Math.Sqrt((within + sums.ChiSquare) / total));
    }

    /// <summary>The equal-tailed interval.</summary>
    public (double Lower, double Upper) Interval(CoverageFactors factors, WorkMeter work) =>
        (LowerQuantile(1, factors.Tail, factors.Normal, work), -LowerQuantile(-1, factors.Tail, factors.Normal, work));

    public double Median(WorkMeter work) => LowerQuantile(1, tail: 0.5, normalFactor: 0, work);

    /// <summary>
    /// Walks from a guess in growing steps, until the rising function changes sign or the bracket ends.
    /// </summary>
    private static (double Low, double High) Tightened(
        Func<double, double> rising,
        double guess,
        double step,
        double low,
        double high
    )
    {
        for (var x = guess; x > low && x < high; step *= 2)
        {
            if (rising(x) < 0)
                (low, x) = (x, x + step);
            else
                (high, x) = (x, x - step);
        }

        return (low, high);
    }

    // With sign −1 the mixture is mirrored, so that both ends are found in a lower tail.
    private double LowerQuantile(int sign, double tail, double normalFactor, WorkMeter work)
    {
        // The mixture's quantile lies among its components' quantiles.
        double low = double.PositiveInfinity,
            high = double.NegativeInfinity;
        for (var i = 0; i < means.Length; i++)
        {
            var quantile = sign * means[i] - normalFactor * deviations[i];
            (low, high) = (Math.Min(low, quantile), Math.Max(high, quantile));
        }

        if (typical is var (centre, width))
            (low, high) = Tightened(Excess, sign * centre - normalFactor * width, width, low, high);
        return Roots.Find(Excess, low, high, Spans.Extremes(deviations).Min);

        // Whole components and tails are added apart: in a gap between components only the tails tell where the
        // quantile is.
        double Excess(double x)
        {
            work.Count(20 + 8 * means.Length);
            double passed = 0,
                tails = 0;
            for (var i = 0; i < means.Length; i++)
            {
                var z = (x - sign * means[i]) / deviations[i];
                passed += z > 0 ? weights[i] : 0;
                tails += weights[i] * (z > 0 ? -Gaussian.Tail(z) : Gaussian.Tail(-z));
            }

            // A level such as 0.95 is not exact in binary; that error must not outweigh the tails.
            var surplus = passed - tail * total;
            return (passed > 0 && Math.Abs(surplus) < 2e-16 * total ? 0 : surplus) + tails;
        }
    }
}
