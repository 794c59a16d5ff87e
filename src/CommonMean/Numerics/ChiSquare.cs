using MathNet.Numerics;

namespace CommonMean.Numerics;

/// <summary>The chi-square distribution's upper tail and quantile.</summary>
internal static class ChiSquare
{
    private static readonly KnownQuantile?[] Recent = new KnownQuantile?[1024];

    /// <summary>
    /// P(χ² &gt; statistic), and its decimal logarithm, which stays right where the probability underflows.
    /// </summary>
    public static (double P, double Log10P) Tail(double statistic, int degreesOfFreedom)
    {
        double a = degreesOfFreedom / 2.0,
            x = statistic / 2;
        if (x < a + 1000 + 60 * Math.Sqrt(a))
        {
            var p =
                degreesOfFreedom <= 30
                    ? FiniteSeries(x, degreesOfFreedom)
                    : SpecialFunctions.GammaUpperRegularized(a, x);
            if (p > 1e-280)
                return (p, Math.Log10(p));
        }

        var logP = LogFarTail(a, x);
        return (Math.Exp(logP), logP / Constants.Ln10);
    }

    /// <summary>The value below which χ² falls with this probability, for a probability of at least ½.</summary>
    public static double Quantile(double probability, int degreesOfFreedom)
    {
        var slot = (probability.GetHashCode() + degreesOfFreedom) & 1023;
        if (Recent[slot] is { } known && known.Probability == probability && known.DegreesOfFreedom == degreesOfFreedom)
            return known.Value;

        // The median is above ν − 1, and Laurent and Massart's inequality bounds the quantile from above.
        double nu = degreesOfFreedom,
            tail = 1 - probability,
            exponent = -Math.Log(tail),
            target = Math.Log10(tail);
        var value = Roots.Find(
            x => Tail(x, degreesOfFreedom).Log10P - target,
            nu - 0.9,
            nu + 2 * Math.Sqrt(nu * exponent) + 2 * exponent,
            scale: 0
        );
        Recent[slot] = new KnownQuantile(probability, degreesOfFreedom, value);
        return value;
    }

    // Q(a + 1, x) = Q(a, x) + x^a·e^−x/Γ(a + 1), from Q(0, x) = 0 or Q(½, x) = erfc √x. For few terms it beats the
    // general routine.
    private static double FiniteSeries(double x, int degreesOfFreedom)
    {
        double a = 0,
            sum = 0,
            term = Math.Exp(-x);
        if (degreesOfFreedom % 2 == 1)
            (a, sum, term) = (0.5, SpecialFunctions.Erfc(Math.Sqrt(x)), term * 2 * Math.Sqrt(x / Math.PI));
        for (var k = 0; k < degreesOfFreedom / 2; k++)
        {
            sum += term;
            term *= x / ++a;
        }

        return Math.Min(sum, 1);
    }

    // Legendre's continued fraction for ln Q(a, x). This far out, 40 levels are more than double precision needs.
    private static double LogFarTail(double a, double x)
    {
        double fraction = 0;
        for (var k = 40; k >= 1; k--)
            fraction = k * (a - k) / (x + 2 * k + 1 - a + fraction);
        return a * Math.Log(x) - x - SpecialFunctions.GammaLn(a) - Math.Log(x + 1 - a + fraction);
    }

    private sealed record KnownQuantile(double Probability, int DegreesOfFreedom, double Value);
}
