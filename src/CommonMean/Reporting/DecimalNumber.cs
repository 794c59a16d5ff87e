using System.Globalization;
using System.Text;
using CommonMean.Numerics;

namespace CommonMean.Reporting;

/// <summary>
/// A non-negative decimal, Digits × 10^Exponent, so that rounding sees the digits a user sees and not their binary
/// neighbour.
/// </summary>
internal readonly record struct DecimalNumber(long Digits, int Exponent)
{
    public const int MaxLength = 20;

    /// <summary>The power of ten of the first digit.</summary>
    public int Magnitude
    {
        get
        {
            var magnitude = Exponent;
            for (var rest = Digits; rest >= 10; rest /= 10)
                magnitude++;
            return magnitude;
        }
    }

    /// <summary>The shortest decimal that reads back as |number|.</summary>
    public static DecimalNumber Of(double number)
    {
        var size = Math.Abs(number);
        if (!ShortestDecimal.Takes(size) || double.IsInteger(size))
            return AsPrinted(size);
        var (digits, exponent) = ShortestDecimal.Of(size);
        return new((long)digits, exponent);
    }

    private static DecimalNumber AsPrinted(double size)
    {
        Span<char> text = stackalloc char[32];
        size.TryFormat(text, out var length, default, CultureInfo.InvariantCulture);
        long digits = 0;
        var exponent = 0;
        var inFraction = false;
        for (var i = 0; i < length; i++)
        {
            if (text[i] == 'E')
                return new(digits, exponent + int.Parse(text[(i + 1)..length], CultureInfo.InvariantCulture));
            if (text[i] == '.')
                inFraction = true;
            else
                (digits, exponent) = (digits * 10 + (text[i] - '0'), inFraction ? exponent - 1 : exponent);
        }

        return new(digits, exponent);
    }

    /// <summary>How many whole units of 10^place the number holds. The count must fit a long.</summary>
    public long Truncate(int place)
    {
        var count = Digits;
        for (var power = Exponent; power < place && count > 0; power++)
            count /= 10;
        for (var power = Exponent; power > place; power--)
            count *= 10;
        return count;
    }

    /// <summary>Rounds to a multiple of 10^place, half away from zero.</summary>
    public DecimalNumber Round(int place) => place <= Exponent ? this : new((Truncate(place - 1) + 5) / 10, place);

    /// <summary>Writes the number divided by 10^shift, down to the digit of 10^place.</summary>
    public void Write(StringBuilder text, int place, int shift) =>
        Write(text, Format(stackalloc char[MaxLength]), Exponent, place, shift);

    public ReadOnlySpan<char> Format(Span<char> buffer)
    {
        Digits.TryFormat(buffer, out var length, default, CultureInfo.InvariantCulture);
        return buffer[..length];
    }

    /// <summary>Writes digits × 10^(exponent − shift), down to the digit of 10^(place − shift).</summary>
    public static void Write(StringBuilder text, ReadOnlySpan<char> digits, int exponent, int place, int shift)
    {
        var first = exponent + digits.Length - 1;
        for (var power = digits is "0" ? shift : Math.Max(first, shift); power >= Math.Min(place, shift); power--)
        {
            if (power == shift - 1)
                text.Append('.');
            text.Append(power <= first && power >= exponent ? digits[first - power] : '0');
        }
    }
}
