namespace CommonMean.Numerics;

/// <summary>How finely doubles can hold a number.</summary>
internal static class DoublePrecision
{
    // Rounding below this share of an uncertainty changes no figure that anyone reads.
    private const double Harmless = 1e-9;

    /// <summary>The distance from a double to the next one.</summary>
    public static double Spacing(double number) => Math.BitIncrement(Math.Abs(number)) - Math.Abs(number);

    /// <summary>Whether rounding the number to a double could show beside differences of this size.</summary>
    public static bool IsCoarse(double number, double size) => Spacing(number) > Harmless * size;
}
