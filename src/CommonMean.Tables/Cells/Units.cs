using System.Collections.Frozen;
using System.Text.RegularExpressions;

namespace CommonMean.Tables.Cells;

/// <summary>Tells a unit from any other word, and converts between SI prefixes.</summary>
internal static partial class Units
{
    private const string Prefix = "[zafpnµμumcdhkMGT]";
    private const string Symbol = "(mol|mag|rad|bar|Hz|eV|Bq|Ci|Gy|Sv|Pa|pc|Jy|Da|dB|as|yr|[gmslLAKVWJNCFTΩΩÅMaydhbu])";
    private const string Word =
        @"(?i:pp[mbt]|dex|deg(rees?)?|arc(sec|min)|(sec(ond)?|min(ute)?|hour|day|year|ohm|count|gram|volt)s?|kelvin|"
        + @"cps|units?)";
    private const string Power = @"(\^?\{?[-−][1-4]\}?|\^\{?[1-4]\}?|⁻?[¹²³⁴]|[23](?![0-9.,]))?";
    private const string Factor = $@"({Prefix}?{Symbol}|{Word}|°[CF]?|‰|BP|[MRL]_?\{{?(☉|⊙|sun)\}}?)(?!\p{{L}}){Power}";
    private const string Joint = @"[ _.·*/]?";

    // A u with a digit is an uncertainty, and in "err-2s" no unit stands before the sign.
    private const string Powered =
        $@"(?!u[-−^0-9]){Prefix}?{Symbol}((\^|\*\*)?\{{?[-−][1-4]\}}?|(\^|\*\*)\{{?[1-4]\}}?"
        + $@"|[23](?={Joint}\p{{L}}+\^?[-−][1-4]))(?![0-9σ]|s[dei])";

    private static readonly FrozenDictionary<string, int> Powers = new Dictionary<string, int>
    {
        ["z"] = -21,
        ["a"] = -18,
        ["f"] = -15,
        ["p"] = -12,
        ["n"] = -9,
        ["µ"] = -6,
        ["u"] = -6,
        ["m"] = -3,
        ["c"] = -2,
        ["d"] = -1,
        [""] = 0,
        ["h"] = 2,
        ["k"] = 3,
        ["M"] = 6,
        ["G"] = 9,
        ["T"] = 12,
    }.ToFrozenDictionary();

    /// <summary>Whether the text is in brackets, has a sign that units have, or starts with a usual unit.</summary>
    public static bool Recognises(string text) => UnitSign().IsMatch(text) || LengthAtStart(text) > 0;

    /// <summary>Whether all of the text is a usual unit.</summary>
    public static bool Is(string text) => text.Length > 0 && LengthAtStart(text) == text.Length;

    /// <summary>The length of the unit that the text starts with, spaces before it included; or 0.</summary>
    public static int LengthAtStart(ReadOnlySpan<char> text)
    {
        foreach (var match in Unit().EnumerateMatches(text))
            return match.Length;
        return 0;
    }

    /// <summary>Finds units with powers, such as m-2 s-1, whose digits are no factors and no counters.</summary>
    [GeneratedRegex(
        $@"(?<![\p{{L}}0-9])({Factor}{Joint}){{0,4}}{Powered}({Joint}{Factor}){{0,4}}",
        RegexOptions.ExplicitCapture
    )]
    public static partial Regex WithPowers();

    /// <summary>Whether the unit is a plain ratio, which on an uncertainty may mean that it is relative.</summary>
    public static bool IsRatio(string unit) => KindOfRatio(unit) is not null;

    public static UncertaintyScale? KindOfRatio(string? unit) =>
        unit?.ToLowerInvariant() switch
        {
            "ppm" => UncertaintyScale.Ppm,
            "ppb" => UncertaintyScale.Ppb,
            "‰" or "permil" or "permille" => UncertaintyScale.Permille,
            _ => null,
        };

    public static bool AreSame(string first, string second) => first == second || Tidy(first) == Tidy(second);

    /// <summary>What turns a number in one unit into the other, if they differ at most by a prefix.</summary>
    public static double? Ratio(string from, string to)
    {
        if (AreSame(from, to))
            return 1;
        var source = Prefixed().Match(Tidy(from));
        var target = Prefixed().Match(Tidy(to));
        if (!source.Success || !target.Success || source.Groups["rest"].Value != target.Groups["rest"].Value)
            return null;
        return Math.Pow(10, Powers[source.Groups["prefix"].Value] - Powers[target.Groups["prefix"].Value]);
    }

    /// <summary>What turns one unit of angle into another. Null unless both are such units.</summary>
    public static double? AngleRatio(string from, string to) => Microarcseconds(from) / Microarcseconds(to);

    private static double? Microarcseconds(string unit) =>
        Tidy(unit) switch
        {
            "rad" => 3.6e9 * 180 / Math.PI,
            "mrad" => 3.6e6 * 180 / Math.PI,
            "µrad" or "urad" => 3.6e3 * 180 / Math.PI,
            "°" => 3.6e9,
            "arcmin" or "′" => 6e7,
            "arcsec" or "as" or "″" => 1e6,
            "mas" => 1e3,
            "µas" or "uas" => 1,
            _ => null,
        };

    private static string Tidy(string unit) =>
        unit.Replace(" ", "").Replace('μ', 'µ') switch
        {
            "deg" or "degree" or "degrees" => "°",
            "day" or "days" => "d",
            "hour" or "hours" => "h",
            "sec" or "second" or "seconds" => "s",
            var symbol => symbol,
        };

    [GeneratedRegex(@"^[(\[]|[/%‰°^·×⁻²³]")]
    private static partial Regex UnitSign();

    [GeneratedRegex(
        $@"^\s*{Factor}((\s?[/·]\s?|[ .])({Factor}|c(?!\p{{L}}){Power})){{0,4}}",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Unit();

    // The prefix of a unit with a power, as in cm², would count several times.
    [GeneratedRegex($@"^(?<prefix>{Prefix}??)(?<rest>{Symbol}([/·].*)?)$", RegexOptions.ExplicitCapture)]
    private static partial Regex Prefixed();
}
