using System.Buffers.Binary;
using System.Globalization;

namespace CommonMean.Numerics;

/// <summary>
/// The shortest decimal that reads back as a double. It gives the framework's digits with less work, and
/// writing numbers is the largest cost of a batch. The benchmark fast-paths measures what it gains.
/// </summary>
/// <remarks>
/// R. Giulietti, The Schubfach way to render doubles (2020). Between 10⁻⁴ and 10¹⁵ the scaled number fits 128 bits, so
/// the arithmetic is exact. The framework writes all other numbers.
/// </remarks>
internal static class ShortestDecimal
{
    public const int MaxBytes = 32;

    private const int Group = 8;
    private const ulong GroupSize = 100_000_000;

    private const int FractionBits = 52;
    private const int ExponentBias = 1_075;

    private static readonly ulong[] PowersOfFive = Powers(5, 23);
    private static readonly ulong[] PowersOfTen = Powers(10, 20);

    /// <summary>Whether <see cref="Of"/> takes this size.</summary>
    public static bool Takes(double size) => size is >= 1e-4 and < 1e15;

    /// <summary>The size as Digits × 10^Exponent, where Digits does not end in 0.</summary>
    public static (ulong Digits, int Exponent) Of(double size)
    {
        var bits = BitConverter.DoubleToUInt64Bits(size);
        var fraction = bits & ((1UL << FractionBits) - 1);
        var significand = fraction | (1UL << FractionBits);
        var power = (int)(bits >> FractionBits) - ExponentBias;

        // Below a power of two the doubles lie twice as close.
        // The exponent is ⌊log₁₀⌋ of the width of the interval that rounds to this double.
        var isLopsided = fraction == 0;
        var exponent = (power * 1_262_611 - (isLopsided ? 524_031 : 0)) >> 22;

        // The size and the ends of that width, in quarters of 10^exponent. An odd significand does not own the ends.
        var inset = significand & 1;
        var middle = Scaled(4 * significand, power, exponent);
        var lower = Scaled(4 * significand - (isLopsided ? 1UL : 2), power, exponent) + inset;
        var upper = Scaled(4 * significand + 2, power, exponent) - inset;
        return WithoutZeros(Choose(lower, middle, upper), exponent);
    }

    /// <summary>Writes what double.ToString gives in the invariant culture, and returns its length.</summary>
    public static int Write(double number, Span<byte> utf8)
    {
        var size = Math.Abs(number);
        if (!Takes(size))
        {
            number.TryFormat(utf8, out var written, default, CultureInfo.InvariantCulture);
            return written;
        }

        utf8[0] = (byte)'-';
        var start = number < 0 ? 1 : 0;
        var whole = (ulong)(long)size;
        var length = start + WriteWhole(whole, utf8[start..]);
        if (size == whole)
            return length;

        // Below 1 there may be more decimals than a power of ten in 64 bits has.
        var (digits, exponent) = Of(size);
        var fraction = whole == 0 ? digits : digits - whole * PowersOfTen[-exponent];
        utf8[length] = (byte)'.';
        WriteDigits(fraction, -exponent, utf8[(length + 1)..]);
        return length + 1 - exponent;
    }

    // The last bit is set if anything was shifted out, so that comparisons with multiples of 2 stay exact.
    private static ulong Scaled(ulong quarters, int power, int exponent)
    {
        var high = Math.BigMul(quarters, PowersOfFive[-exponent], out var low);
        var shift = exponent - power;
        var lost = low << (64 - shift);
        return (high << (64 - shift)) | (low >> shift) | (lost == 0 ? 0UL : 1);
    }

    // The width holds at most one multiple of ten, and at least one whole number.
    private static ulong Choose(ulong lower, ulong middle, ulong upper)
    {
        var below = middle / 4;
        var tenBelow = below / 10 * 10;
        if (lower <= 4 * tenBelow)
            return tenBelow;
        if (4 * (tenBelow + 10) <= upper)
            return tenBelow + 10;

        var holdsBelow = lower <= 4 * below;
        var holdsAbove = 4 * (below + 1) <= upper;
        if (holdsBelow != holdsAbove)
            return holdsBelow ? below : below + 1;
        var halfway = 4 * below + 2;
        var roundsUp = middle > halfway || (middle == halfway && below % 2 == 1);
        return roundsUp ? below + 1 : below;
    }

    private static (ulong Digits, int Exponent) WithoutZeros(ulong digits, int exponent)
    {
        for (; digits % 10_000 == 0; digits /= 10_000)
            exponent += 4;
        for (; digits % 10 == 0; digits /= 10)
            exponent++;
        return (digits, exponent);
    }

    private static int WriteWhole(ulong digits, Span<byte> utf8)
    {
        if (digits < 10)
        {
            utf8[0] = (byte)('0' + digits);
            return 1;
        }

        digits.TryFormat(utf8, out var length, default, CultureInfo.InvariantCulture);
        return length;
    }

    // The count of digits is filled up with zeros on the left. Up to 7 bytes after them are overwritten.
    private static void WriteDigits(ulong digits, int count, Span<byte> utf8)
    {
        var inFirst = (count - 1) % Group + 1;
        var rest = count - inFirst;
        var (upper, low) = Math.DivRem(digits, GroupSize);
        var (high, middle) = Math.DivRem(upper, GroupSize);
        var first = rest == 0 ? low : (rest == Group ? middle : high);
        BinaryPrimitives.WriteUInt64LittleEndian(utf8, Spell(first) >> (8 * (Group - inFirst)));
        if (rest == 2 * Group)
            BinaryPrimitives.WriteUInt64LittleEndian(utf8[inFirst..], Spell(middle));
        if (rest > 0)
            BinaryPrimitives.WriteUInt64LittleEndian(utf8[(count - Group)..], Spell(low));
    }

    // Eight digits in eight bytes, the first lowest. Each step halves all the groups of digits by one multiplication.
    private static ulong Spell(ulong number)
    {
        var fours = (number / 10_000) | ((number % 10_000) << 32);
        var hundreds = ((fours * 10_486) >> 20) & 0x0000_007F_0000_007F;
        var twos = hundreds | ((fours - 100 * hundreds) << 16);
        var tens = ((twos * 103) >> 10) & 0x000F_000F_000F_000F;
        return tens | ((twos - 10 * tens) << 8) | 0x3030_3030_3030_3030;
    }

    private static ulong[] Powers(ulong root, int count)
    {
        var powers = new ulong[count];
        powers[0] = 1;
        for (var i = 1; i < count; i++)
            powers[i] = root * powers[i - 1];
        return powers;
    }
}
