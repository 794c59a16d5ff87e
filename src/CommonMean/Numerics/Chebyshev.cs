namespace CommonMean.Numerics;

/// <summary>Interpolation by Chebyshev polynomials on [−1, 1], which MathNet lacks.</summary>
internal static class Chebyshev
{
    /// <summary>The c of f(x) ≈ c₀/2 + Σc_k·T_k(x).</summary>
    public static double[] Fit(int terms, Func<double, double> f)
    {
        var coefficients = new double[terms];
        for (var node = 0; node < terms; node++)
        {
            var angle = Math.PI * (node + 0.5) / terms;
            var value = f(Math.Cos(angle));
            for (var k = 0; k < terms; k++)
                coefficients[k] += 2 * value * Math.Cos(k * angle) / terms;
        }

        return coefficients;
    }
}
