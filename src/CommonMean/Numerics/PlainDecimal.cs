using System.Numerics;

namespace CommonMean.Numerics;

/// <summary>Reads the numbers that most data hold, such as -14.21, with less work than the framework.</summary>
/// <remarks>The benchmark fast-paths measures what it gains.</remarks>
internal static class PlainDecimal
{
    private const int MaxLength = 15;

    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14];

    /// <summary>False for any other text, which may still be a number.</summary>
    /// <remarks>
    /// The digits and the power of ten are both exact doubles, so their quotient is rounded rightly (Clinger, 1990).
    /// </remarks>
    public static bool TryParse<TChar>(ReadOnlySpan<TChar> text, out double number, out int decimals)
        where TChar : unmanaged, IBinaryInteger<TChar>
    {
        (number, decimals) = (0, 0);
        if (text.Length is 0 or > MaxLength)
            return false;

        var first = int.CreateTruncating(text[0]) == '-' ? 1 : 0;
        var point = -1;
        long digits = 0;
        for (var i = first; i < text.Length; i++)
        {
            var sign = int.CreateTruncating(text[i]);
            if (sign is >= '0' and <= '9')
                digits = 10 * digits + (sign - '0');
            else if (sign == '.' && point < 0 && i > first)
                point = i;
            else
                return false;
        }

        decimals = point < 0 ? 0 : text.Length - 1 - point;
        var size = digits / PowersOfTen[decimals];
        number = first == 1 ? -size : size;
        return text.Length > first;
    }
}
