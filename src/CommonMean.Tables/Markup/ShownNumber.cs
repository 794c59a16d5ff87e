using System.Globalization;
using System.Text.RegularExpressions;

namespace CommonMean.Tables.Markup;

/// <summary>
/// Puts the text that a number format shows, such as &lt; or a unit, round a workbook's stored number.
/// </summary>
internal static partial class ShownNumber
{
    private const int MaxShownLength = 300;
    private const int DigitsInGroup = 3;

    /// <param name="meant">The stored number with all its digits, and with % if the format makes it per cent.</param>
    /// <param name="shown">What the cell shows.</param>
    public static string Dress(string meant, string shown)
    {
        var digits = meant.TrimEnd('%');
        if (shown.Length > MaxShownLength || !double.TryParse(digits, CultureInfo.InvariantCulture, out var stored))
            return Unexplained(meant, shown);

        // A ± at the end leads on to the uncertainty in the next cell.
        var bare = Padding().Replace(shown, " ").Trim().TrimEnd('±', ' ');
        if (SaysNoMore().IsMatch(bare) || (stored == 0 && !bare.AsSpan().ContainsAnyExcept("-–— ")))
            return meant;
        if (!bare.Any(char.IsAsciiDigit))
            return bare.Length > 0 ? bare : Unexplained(meant, shown);

        // The text round the number may have digits too, as in m³ or 10^-3.
        if (Number().Matches(bare).FirstOrDefault(match => Rounds(Math.Abs(stored), match.Value)) is not { } number)
            return Unexplained(meant, shown);
        var (before, after) = (bare[..number.Index], bare[(number.Index + number.Length)..]);
        if (stored < 0)
            (before, after) = WithoutSign(before, after);
        if (digits != meant)
            (before, after) = (before.Replace("%", ""), after.Contains('%') ? after : $"%{after}");
        var touchesDigits =
            after.TrimStart() is [(>= '0' and <= '9') or '.' or ',', ..]
            || before.TrimEnd() is [.., (>= '0' and <= '9') or '.' or ','];
        return touchesDigits ? Unexplained(meant, shown) : Join(before, digits, after);
    }

    private static string Join(string before, string digits, string after) =>
        $"{(before.Trim() == "+" ? "" : before)}{digits}{(after.Trim() == "%" ? "%" : after)}".Trim();

    private static string Unexplained(string meant, string shown) =>
        shown.Trim().Length == 0 ? $"{meant} shown as nothing" : $"{meant} shown as {shown.Trim()}";

    // The stored number has its own sign, which a format may show as a minus on either side or as brackets.
    private static (string Before, string After) WithoutSign(string before, string after)
    {
        if (before.LastIndexOfAny(['-', '−', '–']) is >= 0 and var minus)
            return (before.Remove(minus, 1), after);
        if (before.Contains('(') && after.Contains(')'))
            return (before.Replace("(", ""), after.Replace(")", ""));
        return (before, after.Trim() == "-" ? "" : after);
    }

    // Whether the shown digits are the stored number, rounded, under either decimal mark.
    private static bool Rounds(double stored, string shown)
    {
        var pieces = shown.Split('E', 'e');
        var power = pieces.Length > 1 ? int.Parse(pieces[1], CultureInfo.InvariantCulture) : 0;
        var whole = double.Parse(string.Concat(pieces[0].Where(char.IsAsciiDigit)), CultureInfo.InvariantCulture);
        var mark = pieces[0].LastIndexOfAny(['.', ',']);
        var decimals = mark < 0 ? 0 : pieces[0][mark..].Count(char.IsAsciiDigit);
        var mayBeDecimalMark = mark < 0 || pieces[0].IndexOf(pieces[0][mark]) == mark;
        return (mayBeDecimalMark && IsNear(power - decimals)) || (decimals == DigitsInGroup && IsNear(power));

        // A spreadsheet shows no more than 15 digits.
        bool IsNear(int lastPlace) =>
            Math.Abs(whole * Math.Pow(10, lastPlace) - stored) <= 0.5 * Math.Pow(10, lastPlace) + 1e-14 * stored;
    }

    // A currency sign scales nothing, and is no unit that the reader converts.
    [GeneratedRegex(@"[\s\p{Sc}\p{Cf}]+")]
    private static partial Regex Padding();

    // A column that is too narrow, a fraction, or the digits of another script.
    [GeneratedRegex(@"^(#+|[-−]? ?([0-9]+ )?[0-9]+ ?/ ?[0-9]+|[-−]?[\p{Nd}٫٬.,-[0-9]]+%?)$")]
    private static partial Regex SaysNoMore();

    [GeneratedRegex(@"[.,]?[0-9]+([.,'’][0-9]+| [0-9]{3}(?![0-9]))*\.?([Ee][-+]?[0-9]{1,3})?")]
    private static partial Regex Number();
}
