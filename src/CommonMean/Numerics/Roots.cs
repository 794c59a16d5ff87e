namespace CommonMean.Numerics;

/// <summary>A search found no root. A method that meets this has not converged.</summary>
internal sealed class NoRootException(string message) : ArithmeticException(message);

/// <summary>Bracketed root finding with a relative tolerance, which MathNet's solvers lack.</summary>
internal static class Roots
{
    // Enough for bisection alone to cross the whole range that the limits allow.
    private const int MaxSteps = 600;
    private const double Tolerance = 1e-14;
    private const double RoundingSlack = 1e-9;

    /// <summary>
    /// Chandrupatla's method: inverse quadratic interpolation where it is safe, bisection elsewhere.
    /// The root is found to 1e-14 of (its size + scale).
    /// </summary>
    /// <exception cref="NoRootException">No root lies between a and b, or the steps ran out.</exception>
    public static double Find(Func<double, double> f, double a, double b, double scale)
    {
        double fa = Evaluate(f, a),
            fb = Evaluate(f, b);
        if (fa == 0 || fb == 0)
            return fa == 0 ? a : b;
        if (HaveSameSign(fa, fb))
            return RootOnEnd(f, Math.Abs(fa) <= Math.Abs(fb) ? a : b, scale);

        var t = 0.5;
        for (var step = 0; step < MaxSteps; step++)
        {
            // The new point becomes a, b is the end of the other sign, and c is the point just given up.
            var x = t <= 0.5 ? a + t * (b - a) : b + (1 - t) * (a - b);
            var fx = Evaluate(f, x);
            double c = a,
                fc = fa;
            if (!HaveSameSign(fx, fa))
                (c, fc, b, fb) = (b, fb, a, fa);
            (a, fa) = (x, fx);

            var best = Math.Abs(fa) < Math.Abs(fb) ? a : b;
            var leastStep = Tolerance * (Math.Abs(best) + scale) / Math.Abs(b - a);
            if (fa == 0 || leastStep > 0.5)
                return best;

            double xi = (a - b) / (c - b),
                phi = (fa - fb) / (fc - fb);
            var interpolationIsSafe = phi * phi < xi && (1 - phi) * (1 - phi) < 1 - xi;
            t = interpolationIsSafe
                ? fa / (fb - fa) * (fc / (fb - fc)) + (c - a) / (b - a) * (fa / (fc - fa)) * (fb / (fc - fb))
                : 0.5;
            leastStep = Math.Max(leastStep, 1e-15);
            t = Math.Clamp(t, leastStep, 1 - leastStep);
        }

        throw new NoRootException("The steps ran out.");
    }

    // Rounding can push a root that lies on an end just outside the bracket.
    private static double RootOnEnd(Func<double, double> f, double end, double scale)
    {
        var slack = RoundingSlack * (Math.Abs(end) + scale);
        var changesSign = Math.Sign(Evaluate(f, end - slack)) * Math.Sign(Evaluate(f, end + slack)) <= 0;
        return changesSign ? end : throw new NoRootException("The function has the same sign at both ends.");
    }

    private static double Evaluate(Func<double, double> f, double x)
    {
        var value = f(x);
        return double.IsNaN(value) ? throw new NoRootException("The function is not defined there.") : value;
    }

    private static bool HaveSameSign(double first, double second) => first > 0 == second > 0;
}
