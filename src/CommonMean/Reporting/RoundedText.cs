using System.Globalization;
using System.Text;

namespace CommonMean.Reporting;

/// <summary>A value and its uncertainty rounded to the same decimal place, in the two usual notations.</summary>
internal sealed record RoundedText(string Text, string Concise)
{
    public static RoundedText Of(double value, double uncertainty, Rounding rounding) =>
        Of(new Restored(value), uncertainty, rounding);

    public static RoundedText Of(Restored value, double uncertainty, Rounding rounding)
    {
        var (u, place) =
            uncertainty > 0 ? RoundUncertainty(DecimalNumber.Of(uncertainty), rounding) : (default, LastPlace(value));
        var builder = new StringBuilder(32);
        var power = WriteValue(builder, value, place, u, IsScientific(value, uncertainty));
        var shift = power ?? 0;
        var valueLength = builder.Length;
        u.Write(builder.Append(" ± "), uncertainty > 0 ? place : shift, shift);
        var text = WithPower(builder, power);

        // In brackets the uncertainty counts units of the value's last digit.
        builder.Length = valueLength;
        var lastDigit = Math.Min(place, shift);
        u.Write(builder.Append('('), lastDigit, lastDigit);
        return new RoundedText(text, builder.Append(')').Append(Suffix(power)).ToString());
    }

    /// <summary>
    /// As in 10.3 +2.4 −0.7: to the place that the mean side sets, or to a first digit of the smaller.
    /// </summary>
    public static string Asymmetric(Restored value, double plus, double minus, Rounding rounding)
    {
        var usual = RoundUncertainty(DecimalNumber.Of((plus + minus) / 2), rounding).Place;
        var place = Math.Min(usual, DecimalNumber.Of(Math.Min(plus, minus)).Magnitude);
        var wider = Math.Max(plus, minus);
        var builder = new StringBuilder(32);
        var power = WriteValue(builder, value, place, DecimalNumber.Of(wider).Round(place), IsScientific(value, wider));
        DecimalNumber.Of(plus).Round(place).Write(builder.Append(" +"), place, power ?? 0);
        DecimalNumber.Of(minus).Round(place).Write(builder.Append(" −"), place, power ?? 0);
        return WithPower(builder, power);
    }

    /// <summary>A positive number to two digits, for a message.</summary>
    public static string Size(double size)
    {
        var (rounded, place) = RoundUncertainty(DecimalNumber.Of(Math.Min(size, double.MaxValue)), Rounding.Gum);
        int? power = IsScientific(default, size) ? rounded.Magnitude : null;
        var builder = new StringBuilder();
        rounded.Write(builder, place, power ?? 0);
        return builder.Append(Suffix(power)).ToString();
    }

    private static bool IsScientific(Restored value, double uncertainty) =>
        Math.Max(Math.Abs(value.Value), uncertainty) is (> 0 and < 1e-3) or >= 1e9;

    private static int LastPlace(Restored value)
    {
        var ofDouble = DecimalNumber.Of(value.Value).Exponent;
        return value.Digits is { } digits ? Math.Min(ofDouble, digits.Trimmed().Exponent) : ofDouble;
    }

    private static string Suffix(int? power) =>
        power is null ? "" : string.Create(CultureInfo.InvariantCulture, $"e{power}");

    private static string WithPower(StringBuilder numbers, int? power) =>
        power is null ? numbers.ToString() : $"({numbers}){Suffix(power)}";

    /// <summary>Returns the power of ten that was taken out, if any.</summary>
    private static int? WriteValue(StringBuilder text, Restored value, int place, DecimalNumber u, bool scientific)
    {
        scoped ReadOnlySpan<char> digits;
        int exponent;
        if (value.Digits?.Round(place) is { } exact)
        {
            digits = exact.DigitText;
            exponent = exact.Exponent;
        }
        else
        {
            var rounded = DecimalNumber.Of(value.Value).Round(place);
            digits = rounded.Format(stackalloc char[DecimalNumber.MaxLength]);
            exponent = rounded.Exponent;
        }

        var isZero = digits is "0";
        var valueMagnitude = isZero ? int.MinValue : exponent + digits.Length - 1;
        int? power = scientific ? Math.Max(valueMagnitude, u.Digits > 0 ? u.Magnitude : int.MinValue) : null;
        if (value.Value < 0 && !isZero)
            text.Append('-');
        DecimalNumber.Write(text, digits, exponent, place, power ?? 0);
        return power;
    }

    private static (DecimalNumber Rounded, int Place) RoundUncertainty(DecimalNumber uncertainty, Rounding rounding)
    {
        var magnitude = uncertainty.Magnitude;
        var leading = uncertainty.Truncate(magnitude - 2);
        if (leading >= (rounding == Rounding.Pdg ? 950 : 995))
            return (new DecimalNumber(10, magnitude), magnitude);
        var place = rounding == Rounding.Pdg && leading >= 355 ? magnitude : magnitude - 1;
        return (uncertainty.Round(place), place);
    }
}
