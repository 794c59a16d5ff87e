using System.Globalization;
using System.Text.RegularExpressions;
using ExcelNumberFormat;

namespace CommonMean.Tables.Sources.Sheets;

/// <summary>What a cell's number format adds to the stored number: a per cent sign, or zeros at its end.</summary>
internal sealed partial class NumberFormats
{
    private const int MaxFormatLength = 255;

    private readonly Dictionary<string, Meaning> known = [];

    /// <summary>The number with zeros up to those decimals, which an uncertainty in last digits counts on.</summary>
    public static string WithDecimals(string number, int decimals)
    {
        var point = number.IndexOf('.');
        var missing = decimals - (point < 0 ? 0 : number.Length - point - 1);
        if (missing <= 0 || number.AsSpan().ContainsAny('E', 'e'))
            return number;
        return number + (point < 0 ? "." : "") + new string('0', missing);
    }

    public string AsMeant(double number, string? format)
    {
        var text = number.ToString(CultureInfo.InvariantCulture);
        if (format is null or "General" || format.Length > MaxFormatLength)
            return text;
        if (!known.TryGetValue(format, out var meaning))
            known[format] = meaning = MeaningOf(format);

        // Excel stores 5% as 0.05, but with a quoted sign in its format the stored number is the one shown.
        if (ShowsPercent(meaning.WithoutText, number))
            return Invariant($"{number * 100:G15}%");
        return ShowsPercent(meaning.Whole, number) ? $"{text}%" : WithDecimals(text, meaning.Decimals);
    }

    // The library chooses the section for the number's sign and the format's conditions.
    private static bool ShowsPercent(NumberFormat? format, double number) =>
        format is { IsValid: true } && format.Format(number, CultureInfo.InvariantCulture).Contains('%');

    private static Meaning MeaningOf(string format)
    {
        // _% leaves a space as wide as the sign, and *% fills the cell with it.
        var whole = TextOrPadding().Replace(format, token => token.Value[0] is '_' or '*' ? "" : token.Value);
        var withoutText = TextOrPadding().Replace(format, "");
        var decimals = FixedDecimals().Match(withoutText).Groups["zeros"].Length;
        return whole.Contains('%')
            ? new(new NumberFormat(whole), new NumberFormat(withoutText), decimals)
            : new(null, null, decimals);
    }

    [GeneratedRegex(
        """
            "[^"]*"|[\\_*].|\[\$[^\]]*\]
            """
    )]
    private static partial Regex TextOrPadding();

    [GeneratedRegex(@"^[#,0]*\.(?<zeros>0+)(?![0#?,Ee])")]
    private static partial Regex FixedDecimals();

    private sealed record Meaning(NumberFormat? Whole, NumberFormat? WithoutText, int Decimals);
}
