using System.Buffers.Text;
using System.Globalization;
using System.Text;
using CommonMean.Numerics;

namespace CommonMean;

/// <summary>
/// A number as it was written, to <see cref="Limits.MaxDigits"/> significant digits. It costs no more than a double
/// until a set needs those digits.
/// </summary>
public readonly record struct ExactNumber
{
    // Up to this length the double gives back the digits, and trailing zeros lie too high to matter.
    private const int ShortText = 13;
    private const string SameAsDouble = "";

    private readonly double nearest;
    private readonly string? written;

    internal ExactNumber(double nearest, string? written) => (this.nearest, this.written) = (nearest, written);

    /// <summary>What must be kept beside the double in order to store the number.</summary>
    internal string? Written => written;

    /// <summary>False for a number that was made from a double, whose digits may have been lost already.</summary>
    internal bool IsWritten => written is not null;

    /// <summary>A number that is known only as a double.</summary>
    public static implicit operator ExactNumber(double number) => FromDouble(number);

    /// <summary>A number that is known only as a double.</summary>
    public static ExactNumber FromDouble(double number) => new(number, null);

    /// <summary>Reads a finite number such as <c>1.207507039343337831</c> or <c>-4.2e14</c>.</summary>
    /// <exception cref="FormatException">The text is not such a number.</exception>
    public static ExactNumber Parse(ReadOnlySpan<char> text) =>
        TryParse(text, out var number) ? number : throw new FormatException("The text is not a finite number.");

    /// <summary>Reads a finite number with a decimal point and no digit groups.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out ExactNumber number)
    {
        var isNumber =
            PlainDecimal.TryParse(text, out var nearest, out _)
            || double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out nearest);
        number = Of(nearest, text);
        return isNumber && double.IsFinite(nearest);
    }

    /// <summary>Reads a finite number from UTF-8.</summary>
    public static bool TryParse(ReadOnlySpan<byte> utf8, out ExactNumber number)
    {
        var length = utf8.Length;
        var isNumber =
            PlainDecimal.TryParse(utf8, out var nearest, out _) || Utf8Parser.TryParse(utf8, out nearest, out length);
        number = new(nearest, utf8.Length <= ShortText ? SameAsDouble : Encoding.UTF8.GetString(utf8));
        return isNumber && length == utf8.Length && double.IsFinite(nearest);
    }

    /// <summary>The nearest double.</summary>
    public double ToDouble() => nearest;

    /// <summary>The exact difference from another number, as the nearest double.</summary>
    public double Minus(ExactNumber other)
    {
        // Doubles keep twelve digits of a difference that is this large.
        var plain = nearest - other.nearest;
        var cancels = Math.Abs(plain) < 1e-3 * Math.Abs(nearest);
        return cancels && (IsWritten || other.IsWritten) ? ToDecimal().Minus(other.ToDecimal()).ToDouble() : plain;
    }

    /// <summary>The nearest multiple of 10 to this power, from −400 to 400.</summary>
    public ExactNumber Round(int power) => Of(ToDecimal().Round((int)Require.InRange(power, -400, 400)));

    /// <summary>All the digits, in a form that <see cref="Parse"/> and JSON read.</summary>
    public override string ToString() =>
        double.IsFinite(nearest) ? ToDecimal().ToString() : nearest.ToString(CultureInfo.InvariantCulture);

    /// <summary>The number that this text was read as.</summary>
    internal static ExactNumber Of(double nearest, ReadOnlySpan<char> text) =>
        new(nearest, text.Length <= ShortText ? SameAsDouble : text.ToString());

    internal static ExactNumber Of(BigDecimal number) => new(number.ToDouble(), number.ToString());

    internal BigDecimal ToDecimal() =>
        string.IsNullOrEmpty(written) ? BigDecimal.Of(nearest) : BigDecimal.Parse(written);

    /// <summary>Whether printing the double would give another number.</summary>
    internal bool HasMoreDigitsThanDouble() =>
        !string.IsNullOrEmpty(written) && !ToDecimal().Minus(BigDecimal.Of(nearest)).Digits.IsZero;
}
