using CommonMean.Numerics;

namespace CommonMean.Application.Writing;

/// <summary>A double as answers have it: the shortest text that reads back as the same number.</summary>
internal static class NumberText
{
    public const int MaxBytes = ShortestDecimal.MaxBytes;

    /// <summary>Returns the length.</summary>
    public static int Write(double number, Span<byte> utf8) => ShortestDecimal.Write(number, utf8);
}
