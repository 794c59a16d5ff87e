using System.Text.RegularExpressions;

namespace CommonMean.Tables.Columns;

/// <summary>Tells a unit from any other word.</summary>
internal static partial class UnitNames
{
    /// <summary>Whether the text is in brackets, has a sign that units have, or starts with a usual unit.</summary>
    public static bool Recognises(string text) => Unit().IsMatch(text);

    [GeneratedRegex(
        @"^[(\[]|[/%‰°^·×⁻²³]|^[fpnµμumcdhkMGT]?(g|m|s|l|L|A|K|V|W|J|N|C|F|T|Ω|Ω|Å|M|Hz|eV|Bq|Gy|Sv|Pa|bar|mol|rad|as|pc|Jy|a|yr?|d|h|b|u|Da|dB)(?!\p{L})"
            + @"|^(?i:pp[mbt]|mag|dex|deg(rees?)?|arcsec|(sec(ond)?|min(ute)?|hour|day|year|ohm|count|gram|volt)s?|kelvin|cps|units?)(?!\p{L})",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Unit();
}
