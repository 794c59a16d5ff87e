namespace CommonMean.Numerics;

/// <summary>Bracketed root finding with a relative tolerance, which MathNet's solvers lack.</summary>
internal static class Roots
{
    // Enough for bisection alone to cross the whole range that the limits allow.
    private const int MaxSteps = 600;

    /// <summary>
    /// Chandrupatla's method: inverse quadratic interpolation where it is safe, bisection elsewhere.
    /// The root must lie between a and b. It is found to 1e-14 of (its size + scale); NaN if the steps run out.
    /// </summary>
    public static double Find(Func<double, double> f, double a, double b, double scale)
    {
        double fa = f(a), fb = f(b), t = 0.5;

        // Rounding can push a root that lies on an end just outside the bracket.
        if (fa == 0 || fb == 0 || fa > 0 == fb > 0)
            return Math.Abs(fa) <= Math.Abs(fb) ? a : b;

        for (var step = 0; step < MaxSteps; step++)
        {
            var x = t <= 0.5 ? a + t * (b - a) : b + (1 - t) * (a - b);
            var fx = f(x);
            double c = a, fc = fa;
            if (fx > 0 != fa > 0)
                (c, fc, b, fb) = (b, fb, a, fa);
            (a, fa) = (x, fx);

            var best = Math.Abs(fa) < Math.Abs(fb) ? a : b;
            var least = 1e-14 * (Math.Abs(best) + scale) / Math.Abs(b - a);
            if (fa == 0 || least > 0.5)
                return best;

            double xi = (a - b) / (c - b), phi = (fa - fb) / (fc - fb);
            t = phi * phi < xi && (1 - phi) * (1 - phi) < 1 - xi
                ? fa / (fb - fa) * (fc / (fb - fc)) + (c - a) / (b - a) * (fa / (fc - fa)) * (fb / (fc - fb))
                : 0.5;
            least = Math.Max(least, 1e-15);
            t = Math.Clamp(t, least, 1 - least);
        }

        return double.NaN;
    }
}
