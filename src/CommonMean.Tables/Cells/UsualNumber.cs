using System.Globalization;
using CommonMean.Numerics;
using csFastFloat;

namespace CommonMean.Tables.Cells;

/// <summary>
/// The forms in which programs write numbers: -14.21 and 1.421e-05. They are read in place, with no string.
/// </summary>
internal static class UsualNumber
{
    private const int MaxLength = 40;
    private const int MaxExponentDigits = 3;

    /// <summary>False for any other text, which may still be a number.</summary>
    public static bool TryRead(ReadOnlySpan<char> text, DecimalMark mark, out Quantity quantity)
    {
        if (mark == DecimalMark.Comma)
            return TryReadWithComma(text, out quantity);
        if (!PlainDecimal.TryParse(text, out var value, out var decimals))
            return TryReadLong(text, out quantity);
        quantity = new Quantity(ExactNumber.Of(value, text), -decimals);
        return true;
    }

    /// <summary>Whether it is such a number under one decimal mark or the other.</summary>
    public static bool Is(ReadOnlySpan<char> text) =>
        text is [(>= '0' and <= '9') or '-', ..] && Shape.Of(text) is not null;

    /// <summary>Whether it has nothing but the characters of such numbers. No word is made of those alone.</summary>
    public static bool HasItsCharacters(ReadOnlySpan<char> text)
    {
        foreach (var sign in text)
        {
            if (sign is not ((>= '+' and <= '9') or 'e' or 'E'))
                return false;
        }

        return true;
    }

    private static bool TryReadWithComma(ReadOnlySpan<char> text, out Quantity quantity)
    {
        quantity = default;
        if (text.Length > MaxLength || text.Contains('.'))
            return false;
        Span<char> withPoint = stackalloc char[MaxLength];
        text.Replace(withPoint, ',', '.');
        return TryRead(withPoint[..text.Length], DecimalMark.Point, out quantity);
    }

    private static bool TryReadLong(ReadOnlySpan<char> text, out Quantity quantity)
    {
        quantity = default;
        if (Shape.Of(text) is not { Mark: '.' or null } shape)
            return false;
        var value = FastDoubleParser.ParseDouble(text, NumberStyles.Float);
        if (!double.IsFinite(value))
            return false;
        quantity = shape.HasExponent
            ? Scientific(value, text, shape)
            : new Quantity(ExactNumber.Of(value, text), -shape.Decimals);
        return true;
    }

    // The digits are kept as WrittenNumber spells them: with no mark, and with the power of the last.
    private static Quantity Scientific(double value, ReadOnlySpan<char> text, Shape shape)
    {
        var exponent = int.Parse(text[(shape.MantissaLength + 1)..], CultureInfo.InvariantCulture);
        var lastPlace = exponent - shape.Decimals;
        Span<char> spelt = stackalloc char[MaxLength + MaxExponentDigits];
        var length = 0;
        foreach (var sign in text[..shape.MantissaLength])
        {
            if (sign != '.')
                spelt[length++] = sign;
        }

        spelt[length++] = 'e';
        lastPlace.TryFormat(spelt[length..], out var powerLength, provider: CultureInfo.InvariantCulture);
        return new Quantity(ExactNumber.Of(value, spelt[..(length + powerLength)]), lastPlace);
    }

    private readonly record struct Shape(char? Mark, int Decimals, int MantissaLength, bool HasExponent)
    {
        public static Shape? Of(ReadOnlySpan<char> text)
        {
            var start = text is ['-', ..] ? 1 : 0;
            var end = DigitsEnd(text, start);
            if (end == start || text.Length > MaxLength)
                return null;

            char? mark = null;
            var decimals = 0;
            if (end < text.Length && text[end] is '.' or ',')
            {
                mark = text[end];
                decimals = DigitsEnd(text, end + 1) - end - 1;
                end += 1 + decimals;
            }

            var hasExponent = end < text.Length;
            return !hasExponent || IsExponent(text[end..]) ? new(mark, decimals, end, hasExponent) : null;
        }

        private static bool IsExponent(ReadOnlySpan<char> text)
        {
            var start = text is [_, '-' or '+', ..] ? 2 : 1;
            var digits = text.Length - start;
            return text[0] is 'e' or 'E'
                && digits is > 0 and <= MaxExponentDigits
                && DigitsEnd(text, start) == text.Length;
        }

        private static int DigitsEnd(ReadOnlySpan<char> text, int position)
        {
            while (position < text.Length && char.IsAsciiDigit(text[position]))
                position++;
            return position;
        }
    }
}
