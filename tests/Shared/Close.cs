namespace CommonMean.Testing;

/// <summary>Comparisons of numbers that say what differed.</summary>
internal static class Close
{
    public static void Within(double expected, double actual, double tolerance, string what = "") =>
        Assert.True(
            Math.Abs(expected - actual) <= tolerance,
            $"{what}: expected {expected:R} ± {tolerance:G3}, got {actual:R}"
        );

    public static void Relative(double expected, double actual, double tolerance, string what = "") =>
        Within(expected, actual, tolerance * Math.Abs(expected), what);
}
