using CommonMean.Numerics;

namespace CommonMean.Estimators.RandomEffects;

/// <summary>
/// Vangel–Rukhin's inner problem: one measurement's true variance θ for fixed μ and t, all in units of its s².
/// </summary>
internal static class TrueVariance
{
    /// <summary>The θ with the least ln(t + θ) + d²/(t + θ) + ν(ln θ + 1/θ).</summary>
    public static double Ratio(double dSquared, double t, double nu)
    {
        if (double.IsPositiveInfinity(nu))
            return 1;

        // The stationary points are the roots of (1+ν)θ³ + (t − d² + ν(2t − 1))θ² + νt(t − 2)θ − νt², and all lie in
        // [low, high].
        // The closed form loses small roots beside large ones, so the cubic's turning points only serve to bracket the
        // minima.
        double low = nu / (1 + nu),
            high = Math.Max(1, dSquared - t);
        double b = (t - dSquared) / (1 + nu) + low * (2 * t - 1),
            c = low * t * (t - 2),
            discriminant = b * b - 3 * c;
        if (discriminant <= 0)
            return Roots.Find(Slope, low, high, 0);

        var q = -(b + Math.CopySign(Math.Sqrt(discriminant), b));
        double crest = Math.Min(q / 3, c / q),
            trough = Math.Max(q / 3, c / q);
        if (crest <= low || trough >= high || Slope(crest) <= 0 || Slope(trough) >= 0)
            return Roots.Find(Slope, low, high, 0);

        double small = Roots.Find(Slope, low, crest, 0),
            large = Roots.Find(Slope, trough, high, 0);
        return Deviance(small) <= Deviance(large) ? small : large;

        double Slope(double theta) =>
            (t + theta - dSquared) * (theta / (t + theta)) * (theta / (t + theta)) / nu + (theta - 1);

        double Deviance(double theta) =>
            (Math.Log(t + theta) + dSquared / (t + theta)) / nu + (Math.Log(theta) + 1 / theta - 1);
    }
}
