using System.Globalization;
using System.Text.RegularExpressions;
using CommonMean.Tables.Cells;

namespace CommonMean.Tables.Headers;

/// <summary>What a header or a note says about coverage, and the text that is left.</summary>
/// <param name="Rest">The text without those statements.</param>
/// <param name="Factor">From 2σ, 2SE or k=2.</param>
/// <param name="Multiple">The word that the factor multiplied, such as "se".</param>
/// <param name="Expanded">Whether it says "expanded" or gives a level, such as 95%.</param>
internal sealed partial record StatedScale(string Rest, double? Factor, string? Multiple, bool Expanded)
{
    private const RegexOptions Flags =
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture;

    // The first of ten private characters, which stand for the digits within a unit.
    private const char HiddenZero = '\uE000';

    /// <summary>The confidence level that it gives, as a fraction.</summary>
    public double? Level { get; private init; }

    public static StatedScale In(string text)
    {
        text = HidePowers(text);
        text = Abbreviation().Replace(text, match => match.Value.Replace(".", ""));
        text = NumberWord()
            .Replace(text, match => match.Value.ToLowerInvariant() switch
                {
                    "one" => "1",
                    "two" => "2",
                    _ => "3",
                });
        var stated = CoverageFactor().Match(text);
        text = CoverageFactor().Replace(text, " ");
        var multiple = MultipleOfSigma().Match(text);
        text = MultipleOfSigma().Replace(text, " ");
        var level = StatedLevel().Match(text);
        text = StatedLevel().Replace(text, " ");

        var factor = stated.Success ? stated : multiple;
        var isWide = level.Success && !level.Value.StartsWith("68", StringComparison.Ordinal);
        return new StatedScale(
            text,
            factor.Success ? Number(factor.Groups["k"].Value) : null,
            multiple.Success ? multiple.Groups["word"].Value.ToLowerInvariant() : null,
            isWide || (ExpandedWord().IsMatch(text) && !level.Success)
        )
        {
            Level = level.Success ? Number(level.Value.TrimEnd('%').TrimEnd() + "e-2") : null,
        };
    }

    /// <summary>The power of ten that the text states: ×10⁶, 10^-6, 1e-6 or x1000.</summary>
    public static int? PowerOfTenIn(string text)
    {
        if (PowerOfTen().Match(HidePowers(text)) is not { Success: true } power)
            return null;
        if (power.Groups["zeros"].Success)
            return power.Groups["zeros"].Length;
        var size = power
            .Groups["digits"]
            .Value.Aggregate(0, (sum, digit) => 10 * sum + (int)char.GetNumericValue(digit));
        return power.Groups["minus"].Success ? -size : size;
    }

    /// <summary>A part of <see cref="Rest"/>, with the powers of its units as they were written.</summary>
    public static string ShowPowers(string text) =>
        string.Concat(text.Select(sign => sign - HiddenZero is >= 0 and <= 9 ? (char)('0' + sign - HiddenZero) : sign));

    // Units come first: m-2 s-1 holds no "2 s".
    private static string HidePowers(string text)
    {
        // Most texts have no power, and are spared the large expression.
        if (!text.AsSpan().ContainsAny("-−^*") || !text.AsSpan().ContainsAnyInRange('1', '4'))
            return text;
        return Units.WithPowers().Replace(text, unit => string.Concat(unit.Value.Select(Hide)));

        static char Hide(char sign) => char.IsAsciiDigit(sign) ? (char)(HiddenZero + sign - '0') : sign;
    }

    private static double Number(string text) => double.Parse(text.Replace(',', '.'), CultureInfo.InvariantCulture);

    [GeneratedRegex(
        @"(?<![0-9.])(10(\^|\*\*)[{(]?|1?(?<!\p{L})e(?=[-+]?[0-9])|10(?=[-−⁻⁰¹²³⁴-⁹])|(?<=[x×*] ?)10(?=[1-9]))"
            + @"((?<minus>[-−⁻])|\+)?(?<digits>[0-9⁰¹²³⁴-⁹]{1,2})(?![0-9\p{L}])|"
            + @"[x×*/] ?1(?<zeros>0{1,12})(?![-−0-9^⁻⁰¹²³⁴-⁹*])",
        Flags
    )]
    private static partial Regex PowerOfTen();

    /// <summary>
    /// Whether a 2 or a 3 is left that may be a factor or a square: "2?" from a lost σ, "sigma2", "age2s".
    /// </summary>
    [GeneratedRegex(
        @"(^|[\s(\[±_])[23]\s?[^\s0-9)\],./]|(σ|sigma|\bs[ed]?|err|error|unc|\bu)[_ ]?[23](?![0-9])|\p{L}[23](σ|"
            + @"s[ed]?|sigma)\b",
        Flags
    )]
    public static partial Regex UnclearFactor();

    [GeneratedRegex(@"\bs\.[de]\.(m\.)?", Flags)]
    private static partial Regex Abbreviation();

    [GeneratedRegex(@"\b(one|two|three)(?=[ _-]?(σ|sigma|standard|s[de]\b))", Flags)]
    private static partial Regex NumberWord();

    // R turns "k=2" into "k.2" when it makes column names.
    [GeneratedRegex(
        @"(?<![\p{L}0-9-])(k|coverage[ _]?factor( of)?)(\s?[=≈:]\s?|[._ ]?)(?<k>[1-9]([.,][0-9]+)?)(?![0-9])",
        Flags
    )]
    private static partial Regex CoverageFactor();

    // A digit that follows a letter belongs to a name, as in "CO2 sd", unless the letter is the X that R puts first.
    [GeneratedRegex(
        @"(^x|(?<![\p{L}0-9/^]|[0-9][.,]))(?<k>[1-9]([.,][0-9]+)?)\s?[-*x×·_.]?\s?"
            + @"(?<word>σ|sigmas?|sig|sem?|sd|s|u|rs[de]|std(ev)?|standard (deviation|error)s?)(?![\p{L}/])",
        Flags
    )]
    private static partial Regex MultipleOfSigma();

    [GeneratedRegex(@"(?<![0-9.,])(68|9[059])([.,][0-9]+)?\s?%|(?<=\b(u|ci|err|error|unc)[_ ]?)9[059](?![0-9])", Flags)]
    private static partial Regex StatedLevel();

    [GeneratedRegex(
        @"expanded|erweitert|[ée]largie|expandida|estesa|rozszerzona|расширенная|扩展|拡張"
            + @"|confidence|margin.?of|half.?width"
            + @"|(?<![\p{L}(\[/])(ci|moe)(?![\p{L}/])"
            // Away from a word for an uncertainty, exp is experimental or an exposure.
            + @"|(?<!\p{L})exp(?=[\W_]+(u\b|mu\b|unc|err))|(?<=(\bm?u|unc\w*|err\w*)[\W_]+)exp(?![\p{L}/])",
        Flags
    )]
    private static partial Regex ExpandedWord();
}
