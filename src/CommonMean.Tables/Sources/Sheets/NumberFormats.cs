using System.Globalization;
using System.Text.RegularExpressions;
using CommonMean.Tables.Markup;
using ExcelNumberFormat;

namespace CommonMean.Tables.Sources.Sheets;

/// <summary>
/// What a cell's number format adds to what is stored: a per cent sign, zeros at its end, or any text.
/// </summary>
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
        if (MeaningOf(format) is not { } meaning)
            return text;
        if (meaning.IsPlain)
            return WithDecimals(text, meaning.Decimals);
        if (Shown(meaning.Whole, number) is not { } shown)
            return $"{text} in a format that is not understood";

        // Excel stores 5% as 0.05, but with a quoted sign in its format the stored number is the one shown.
        var isScaled = shown.Contains('%') && Shown(meaning.WithoutText, number)?.Contains('%') == true;
        return ShownNumber.Dress(
            isScaled ? Invariant($"{number * 100:G15}%") : WithDecimals(text, meaning.Decimals),
            shown
        );
    }

    /// <summary>A text with what the format puts round its sign @.</summary>
    public string AsMeant(string text, string? format) =>
        text.Length > 0 && format != "@" && format?.Contains('@') == true && MeaningOf(format) is { } meaning
            ? Shown(meaning.Whole, text) ?? text
            : text;

    // The library chooses the section for the number's sign and the format's conditions.
    private static string? Shown(NumberFormat? format, object stored) =>
        format is { IsValid: true } ? format.Format(stored, CultureInfo.InvariantCulture) : null;

    private static Meaning Parse(string format)
    {
        // _% leaves a space as wide as the sign, *% fills the cell with it, and [$€-407] is a currency.
        var whole = TextOrPadding().Replace(format, token => token.Value[0] is '_' or '*' or '[' ? "" : token.Value);
        var withoutText = TextOrPadding().Replace(format, "");
        var decimals = FixedDecimals().Match(withoutText).Groups["zeros"].Length;
        return OnlyDigits().IsMatch(whole)
            ? new(null, null, decimals) { IsPlain = true }
            : new(new NumberFormat(whole), new NumberFormat(withoutText), decimals);
    }

    [GeneratedRegex(
        """
            "[^"]*"|[\\_*].|\[(\$|DBNum|NatNum)[^\]]*\]
            """
    )]
    private static partial Regex TextOrPadding();

    [GeneratedRegex(@"^ *[#,0]*\.(?<zeros>0+)(?![0#?,Ee])")]
    private static partial Regex FixedDecimals();

    // A comma with no digit after it divides by 1000.
    [GeneratedRegex(@"^(General|@|([0#?.]|,[0#?])*([Ee][-+][0#]+)?)$", RegexOptions.IgnoreCase)]
    private static partial Regex OnlyDigits();

    // Null for no format.
    private Meaning? MeaningOf(string? format)
    {
        if (format is null or "General")
            return null;
        if (format.Length > MaxFormatLength)
            return new(null, null, 0);
        if (!known.TryGetValue(format, out var meaning))
            known[format] = meaning = Parse(format);
        return meaning;
    }

    private sealed record Meaning(NumberFormat? Whole, NumberFormat? WithoutText, int Decimals)
    {
        public bool IsPlain { get; init; }
    }
}
