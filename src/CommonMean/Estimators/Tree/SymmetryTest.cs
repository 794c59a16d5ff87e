using CommonMean.Numerics;

namespace CommonMean.Estimators.Tree;

/// <summary>
/// The test of Miao, Gel and Gastwirth (2006): T = √(n/0.5708)·(mean − median)/J, with J = √(π/2)·mean|x − median|.
/// The p-value is the share of sign patterns of x − mean that give a T as large.
/// </summary>
internal static class SymmetryTest
{
    // Up to here every pattern is tried.
    private const int MaxExactCount = 16;
    private const double Slack = 1e-9;

    public static double Nanoseconds(double count, double replicates) =>
        (50 + 20 * count) * (count <= MaxExactCount ? Math.Pow(2, count - 1) : replicates);

    public static double PValue(double[] values, FitContext context)
    {
        var n = values.Length;
        context.Work.Reserve(Nanoseconds(n, context.Options.Replicates));
        var mean = Spans.Sum(values) / n;
        var centred = Array.ConvertAll(values, value => value - mean);
        var negligible = Slack * centred.Max(Math.Abs);
        var observed = Size([.. centred], negligible);

        // Turning every sign over leaves |T| as it is, so half of the patterns are enough.
        var isExact = n <= MaxExactCount;
        var isAsLarge = new bool[isExact ? 1 << (n - 1) : context.Options.Replicates];
        context.Work.Cores.Replicate(isAsLarge.Length, context.Options.Seed, random =>
        {
            var flipped = new double[n];
            return pattern =>
            {
                for (var i = 0; i < n; i++)
                {
                    var bit = isExact ? (pattern >> i) & 1 : (int)(2 * random.NextDouble());
                    flipped[i] = (1 - 2 * bit) * centred[i];
                }

                isAsLarge[pattern] = Size(flipped, negligible) >= observed - Slack;
            };
        });
        return (double)isAsLarge.AsSpan().Count(true) / isAsLarge.Length;
    }

    /// <summary>|T|. It reorders the values.</summary>
    private static double Size(double[] values, double negligible)
    {
        var n = values.Length;
        var mean = Spans.Sum(values) / n;
        var median = Selection.Median(values);
        double distances = 0;
        foreach (var value in values)
            distances += Math.Abs(value - median);

        var spread = Math.Sqrt(Math.PI / 2) * distances / n;
        return spread <= negligible ? 0 : Math.Sqrt(n / 0.5707963) * Math.Abs(mean - median) / spread;
    }
}
