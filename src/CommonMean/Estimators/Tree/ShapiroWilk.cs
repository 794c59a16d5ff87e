using CommonMean.Numerics;
using MathNet.Numerics;

namespace CommonMean.Estimators.Tree;

/// <summary>The Shapiro–Wilk test, by Royston's approximations (1992, Statistics and Computing 2, 117).</summary>
internal static class ShapiroWilk
{
    private static readonly double[] LastCorrection = [0, 0.221157, -0.147981, -2.071190, 4.434685, -2.706056];
    private static readonly double[] NextCorrection = [0, 0.042981, -0.293762, -1.752461, 5.682633, -3.582633];

    /// <summary>The chance of a sample that looks less Gaussian, for three or more values in ascending order.</summary>
    public static double PValue(double[] sorted)
    {
        var n = sorted.Length;
        if (sorted[0] == sorted[^1])
            return 1;

        var range = sorted[^1] - sorted[0];
        var scaled = Array.ConvertAll(sorted, value => (value - sorted[0]) / range);
        var statistic = Math.Pow(Spans.Dot(Coefficients(n), scaled), 2) / (Spans.Moments(scaled).Variance * (n - 1));
        if (statistic >= 1)
            return 1;
        if (n == 3)
            return Math.Max(0, 6 / Math.PI * (Math.Asin(Math.Sqrt(statistic)) - Math.PI / 3));

        var logShortfall = Math.Log(1 - statistic);
        return n <= 11 ? OfFew(logShortfall, n) : OfMany(logShortfall, Math.Log(n));
    }

    private static double OfFew(double logShortfall, int n)
    {
        var bracket = 0.459 * n - 2.273 - logShortfall;
        if (bracket <= 0)
            return 0;
        var mean = Polynomial.Evaluate(n, 0.544, -0.39978, 0.025054, -0.0006714);
        var deviation = Math.Exp(Polynomial.Evaluate(n, 1.3822, -0.77857, 0.062767, -0.0020322));
        return Gaussian.Tail((-Math.Log(bracket) - mean) / deviation);
    }

    private static double OfMany(double logShortfall, double logCount)
    {
        var mean = Polynomial.Evaluate(logCount, -1.5861, -0.31082, -0.083751, 0.0038915);
        var deviation = Math.Exp(Polynomial.Evaluate(logCount, -0.4803, -0.082676, 0.0030302));
        return Gaussian.Tail((logShortfall - mean) / deviation);
    }

    private static double[] Coefficients(int n)
    {
        if (n == 3)
            return [-Constants.Sqrt1Over2, 0, Constants.Sqrt1Over2];

        double[] scores = [.. Enumerable.Range(1, n).Select(i => -Gaussian.UpperQuantile((i - 0.375) / (n + 0.25)))];
        var length = Math.Sqrt(Spans.Dot(scores, scores));
        double[][] corrections = n > 5 ? [LastCorrection, NextCorrection] : [LastCorrection];
        double[] outer =
        [
            .. corrections.Select((terms, i) => -scores[i] / length + Polynomial.Evaluate(1 / Math.Sqrt(n), terms)),
        ];

        var inner = scores[outer.Length..^outer.Length];
        var factor = Math.Sqrt((1 - 2 * Spans.Dot(outer, outer)) / Spans.Dot(inner, inner));
        return [.. outer.Select(c => -c), .. inner.Select(score => score * factor), .. Enumerable.Reverse(outer)];
    }
}
