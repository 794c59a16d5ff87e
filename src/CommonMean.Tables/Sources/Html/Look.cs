using System.Collections.Frozen;
using System.Globalization;
using System.Text.RegularExpressions;

namespace CommonMean.Tables.Sources.Html;

/// <summary>What an element's own style does to its text.</summary>
internal readonly partial record struct Look
{
    private static readonly FrozenSet<string> Followed = FrozenSet.Create(
        "display visibility opacity font-size color text-decoration text-decoration-line vertical-align content".Split(
            ' '
        )
    );

    // These may move text, or hide it, in ways that only a browser can work out.
    private static readonly FrozenSet<string> Unfollowed = FrozenSet.Create(
        (
            "position float clip clip-path overflow text-indent transform font font-style font-variant-position "
            + "direction unicode-bidi"
        ).Split(' ')
    );

    /// <summary>It is not shown, and takes no room.</summary>
    public bool IsRemoved { get; init; }

    /// <summary>It leaves a blank.</summary>
    public bool IsInvisible { get; init; }

    /// <summary>Whether its font has the size 0, or null if it has that of the text round it.</summary>
    public bool? HasNoSize { get; init; }

    public bool IsStruck { get; init; }

    /// <summary>A rule that cannot be tested may strike it through.</summary>
    public bool MayBeStruck { get; init; }

    /// <summary>It is ^ for raised text and _ for lowered.</summary>
    public char? Script { get; init; }

    /// <summary>It may look different from the text next to it, so digits do not run on across its edges.</summary>
    public bool IsOdd { get; init; }

    /// <summary>Text that a style sheet adds.</summary>
    public string? Before { get; init; }

    public string? After { get; init; }

    public static bool Heeds(string property) => Followed.Contains(property) || Unfollowed.Contains(property);

    public Look With(string property, string value) =>
        (property, value) switch
        {
            ("display", _) => this with { IsRemoved = value == "none", IsOdd = IsOdd || value != "inline" },
            ("visibility", _) => this with { IsInvisible = value is "hidden" or "collapse" },
            ("opacity", _) when Zero().IsMatch(value) => this with { IsInvisible = true },
            ("font-size", _) => this with { HasNoSize = Zero().IsMatch(value), IsOdd = true },
            ("color", "transparent") => this with { IsInvisible = true },
            ("text-decoration" or "text-decoration-line", _) => this with { IsStruck = value.Contains("line-through") },
            ("vertical-align", "super" or "sub") => this with { Script = value == "super" ? '^' : '_' },
            ("color", _) when !White().IsMatch(value) => this,
            _ => this with { IsOdd = IsOdd || Heeds(property) },
        };

    /// <summary>
    /// With the text of a rule for ::before or ::after. Anything but one string is shown as it is written.
    /// </summary>
    public Look WithContent(string side, string value, bool isUnsure)
    {
        var text = value switch
        {
            "none" or "normal" => "",
            ['"' or '\'', .. var inner, '"' or '\''] => Escape().Replace(inner, Unescape),
            _ => isUnsure ? "" : value,
        };

        // Text that is only perhaps there counts if it would change a number.
        if (isUnsure && !ChangesNumber().IsMatch(text))
            return this;
        if (isUnsure)
            text = $"[perhaps {text}]";
        return side == "before" ? this with { Before = text } : this with { After = text };
    }

    private static string Unescape(Match escape)
    {
        var code = int.Parse(escape.Groups[1].Value, NumberStyles.HexNumber, CultureInfo.InvariantCulture);
        return System.Text.Rune.IsValid(code) ? char.ConvertFromUtf32(code) : escape.Value;
    }

    [GeneratedRegex("[-−–<>≤≥~≈0-9]")]
    private static partial Regex ChangesNumber();

    [GeneratedRegex(@"^0(\.0*)?(%|px|pt|r?em)?$")]
    private static partial Regex Zero();

    [GeneratedRegex(@"^(white|#fff|rgba?\(255, ?255, ?255|rgba\(.*, ?0\))")]
    private static partial Regex White();

    [GeneratedRegex(@"\\([0-9a-fA-F]{1,6}) ?")]
    private static partial Regex Escape();
}
