using System.Globalization;
using System.Numerics;

namespace CommonMean.Numerics;

/// <summary>
/// Digits × 10^Exponent, exactly. <see cref="decimal"/> has too few digits and too small a range, and .NET has no
/// longer decimal type.
/// </summary>
internal sealed record BigDecimal(BigInteger Digits, int Exponent)
{
    // Below this power of ten a double is 0, and aligning with such a number would build a huge integer.
    private const int LeastExponent = -400;
    private const int PlainMagnitudes = 40;
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    public static BigDecimal Zero { get; } = new(0, 0);

    /// <summary>The digits without their sign.</summary>
    public string DigitText => BigInteger.Abs(Digits).ToString(Invariant);

    /// <summary>The shortest decimal that reads back as the number.</summary>
    public static BigDecimal Of(double number) => Parse(number.ToString(Invariant));

    /// <summary>Reads text that is a finite double, rounded to <see cref="Limits.MaxDigits"/> digits.</summary>
    public static BigDecimal Parse(ReadOnlySpan<char> text)
    {
        text = text.Trim().TrimEnd('\0').Trim();
        var mark = text.IndexOfAny('e', 'E');
        var mantissa = mark < 0 ? text : text[..mark];
        var power = mark < 0 ? 0 : double.Parse(text[(mark + 1)..], Invariant);
        var point = mantissa.IndexOf('.');
        var decimals = point < 0 ? 0 : mantissa.Length - point - 1;
        var digits = mantissa.TrimStart("+-").ToString().Replace(".", "").TrimStart('0');

        var kept = Math.Min(digits.Length, Limits.MaxDigits);
        var exponent = power - decimals + (digits.Length - kept);
        if (exponent < LeastExponent)
            return Zero;
        if (kept == 0)
            return new(0, (int)Math.Min(exponent, 0));
        var roundsUp = digits.Length > kept && digits[kept] >= '5';
        var size = BigInteger.Parse(digits.AsSpan(0, kept), Invariant) + (roundsUp ? 1 : 0);
        return new(text[0] == '-' ? -size : size, (int)exponent);
    }

    public BigDecimal Plus(BigDecimal other)
    {
        var exponent = Math.Min(Exponent, other.Exponent);
        return new(InUnitsOf(exponent) + other.InUnitsOf(exponent), exponent);
    }

    public BigDecimal Minus(BigDecimal other) => Plus(other with { Digits = -other.Digits });

    public BigDecimal Times(BigDecimal other) => new(Digits * other.Digits, Exponent + other.Exponent);

    /// <summary>Rounds to a multiple of 10^place, half away from zero.</summary>
    public BigDecimal Round(int place)
    {
        if (place <= Exponent)
            return this;
        var unit = BigInteger.Pow(10, place - Exponent);
        return new((Digits + Digits.Sign * unit / 2) / unit, place);
    }

    /// <summary>The same number without trailing zeros.</summary>
    public BigDecimal Trimmed()
    {
        if (Digits.IsZero)
            return Zero;
        var text = DigitText;
        return Round(Exponent + text.Length - text.TrimEnd('0').Length);
    }

    public double ToDouble() => double.Parse(string.Create(Invariant, $"{Digits}e{Exponent}"), Invariant);

    public override string ToString()
    {
        var digits = DigitText;
        var sign = Digits.Sign < 0 ? "-" : "";
        var magnitude = Exponent + digits.Length - 1;
        if (Math.Abs(magnitude) > PlainMagnitudes)
            return string.Create(Invariant, $"{sign}{digits.Insert(1, ".").TrimEnd('.')}e{magnitude}");
        if (Exponent >= 0)
            return Digits.IsZero ? "0" : sign + digits + new string('0', Exponent);
        var padded = digits.PadLeft(1 - Exponent, '0');
        return sign + padded.Insert(padded.Length + Exponent, ".");
    }

    /// <summary>The number as a count of 10^exponent, which must not be above its own last digit.</summary>
    public BigInteger InUnitsOf(int exponent) => Digits * BigInteger.Pow(10, Exponent - exponent);
}
