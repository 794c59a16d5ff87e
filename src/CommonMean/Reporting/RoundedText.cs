using System.Globalization;
using System.Text;

namespace CommonMean.Reporting;

/// <summary>A value and its uncertainty rounded to the same decimal place, in the two usual notations.</summary>
internal sealed record RoundedText(string Text, string Concise)
{
    public static RoundedText Of(double value, double uncertainty, Rounding rounding)
    {
        var x = DecimalNumber.Of(value);
        var (u, place) =
            uncertainty > 0 ? RoundUncertainty(DecimalNumber.Of(uncertainty), rounding) : (default, x.Exponent);
        x = x.Round(place);

        var larger = Math.Max(Math.Abs(value), uncertainty);
        var scientific = larger is (> 0 and < 1e-3) or >= 1e9;
        var shift = scientific
            ? Math.Max(x.Digits > 0 ? x.Magnitude : int.MinValue, u.Digits > 0 ? u.Magnitude : int.MinValue)
            : 0;
        var suffix = scientific ? string.Create(CultureInfo.InvariantCulture, $"e{shift}") : "";

        var builder = new StringBuilder(32);
        if (value < 0 && x.Digits > 0)
            builder.Append('-');
        x.Write(builder, place, shift);
        var valueLength = builder.Length;

        u.Write(builder.Append(" ± "), uncertainty > 0 ? place : shift, shift);
        var text = scientific ? $"({builder}){suffix}" : builder.ToString();

        // In brackets the uncertainty counts units of the value's last digit.
        builder.Length = valueLength;
        var lastDigit = Math.Min(place, shift);
        u.Write(builder.Append('('), lastDigit, lastDigit);
        return new RoundedText(text, builder.Append(')').Append(suffix).ToString());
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
