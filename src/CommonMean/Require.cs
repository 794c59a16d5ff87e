using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace CommonMean;

/// <summary>Argument checks. Their messages leave the value out, so that measurement data cannot reach a log.</summary>
internal static class Require
{
    public static double InRange(double value, double min, double max, [CallerMemberName] string name = "")
    {
        if (!(value >= min && value <= max))
            Fail(min, max, name);
        return value;
    }

    public static double Level(double value, [CallerMemberName] string name = "") =>
        InRange(value, Limits.MinLevel, Limits.MaxLevel, name);

    public static double? CoverageFactor(double? value, [CallerMemberName] string name = "") =>
        value is { } k ? InRange(k, Limits.MinCoverageFactor, Limits.MaxCoverageFactor, name) : null;

    public static double? Magnitude(double? value, [CallerMemberName] string name = "") =>
        value is { } number ? InRange(number, -Limits.MaxMagnitude, Limits.MaxMagnitude, name) : null;

    public static int Replicates(int value, [CallerMemberName] string name = "") =>
        (int)InRange(value, Limits.MinReplicates, Limits.MaxReplicates, name);

    [DoesNotReturn]
    private static void Fail(double min, double max, string name) =>
        throw new ArgumentOutOfRangeException(name, FormattableString.Invariant($"Must be from {min} to {max}."));
}
