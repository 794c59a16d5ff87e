using System.Collections.Frozen;
using System.Globalization;
using System.Text.RegularExpressions;

namespace CommonMean.Tables.Headers;

/// <summary>A side of a value.</summary>
internal enum Side
{
    None,
    Upper,
    Lower,
}

/// <summary>How a header names the upper or the lower side of an uncertainty or of an interval.</summary>
internal static partial class HeaderSides
{
    private static readonly FrozenSet<string> Signs = Words("plus minus pos neg positive negative ep em e");

    private static readonly FrozenSet<string> Upper = Words(
        "plus upper up upr hi high max ub ul ucl uci pos positive ep obere oben sup superior"
    );

    private static readonly FrozenSet<string> Lower = Words(
        "minus lower down lwr lo low min lb ll lcl lci neg negative em untere unten inf inferior"
    );

    public static bool IsWord(string word) => Upper.Contains(word) || Lower.Contains(word);

    /// <summary>Whether the header names its side by a sign, as no limit of an interval is named.</summary>
    public static bool HasSign(Heading heading) =>
        heading.Text.Contains('+') || heading.Text is ['E', '_', ..] || heading.Words.Any(Signs.Contains);

    /// <param name="text">The whole header.</param>
    /// <param name="name">The header without its brackets.</param>
    /// <param name="words">Its words.</param>
    public static Side Of(string text, string name, string[] words)
    {
        var sign = Sign().Match(name.Trim());
        if (!sign.Success)
            sign = BracketedSign().Match(text);
        if (sign.Success)
            return sign.Value.Contains('+') ? Side.Upper : Side.Lower;
        if (words.Any(Upper.Contains))
            return Side.Upper;
        return words.Any(Lower.Contains) ? Side.Lower : Side.None;
    }

    /// <summary>Whether two headers of uncertainties differ only in a last letter for the side, as errp and errn do.</summary>
    public static bool AreLettered(Heading upper, Heading lower) =>
        upper is { NamesUncertainty: true, Words: [.., [var above]] }
        && lower is { NamesUncertainty: true, Words: [.., [var below]] }
        && (above, below) is ('p', 'n' or 'm') or ('u' or 'h', 'l')
        && upper.Name[..^1] == lower.Name[..^1];

    /// <summary>The probability in a header such as 2.5%, as R names the limits of an interval.</summary>
    public static double? Quantile(string text) =>
        Percentile().Match(text.Replace(',', '.')) is { Success: true } match
            ? double.Parse(match.Groups["percent"].Value, CultureInfo.InvariantCulture) / 100
            : null;

    private static FrozenSet<string> Words(string list) => list.Split(' ').ToFrozenSet();

    [GeneratedRegex("^[-−+]|[-−+]$")]
    private static partial Regex Sign();

    [GeneratedRegex(@"[(\[][-−+][)\]]")]
    private static partial Regex BracketedSign();

    [GeneratedRegex(@"^([PpQq](?<percent>[0-9]{1,2}(\.[0-9])?)|(?<percent>[0-9]{1,2}(\.[0-9])?) ?%)$")]
    private static partial Regex Percentile();
}
