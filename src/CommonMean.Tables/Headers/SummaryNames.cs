using System.Text.RegularExpressions;

namespace CommonMean.Tables.Headers;

/// <summary>The labels of a table's own mean or total, which must not be averaged in.</summary>
internal static partial class SummaryNames
{
    private const RegexOptions Flags =
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture;

    /// <summary>
    /// "SE", "Max" and the like can name a laboratory, so they count only on a row that is not a complete measurement.
    /// </summary>
    public static bool IsNamed(string label, bool complete) =>
        label.Length is > 0 and < 80
        && (
            Mean().IsMatch(label)
            || AgreedValue().IsMatch(label)
            || Spread().IsMatch(label)
            || (!complete && ShortStatistic().IsMatch(label))
        );

    /// <summary>False for a number or a code such as J1234+56, which is quicker to tell than by the patterns.</summary>
    public static bool MayBeNamed(ReadOnlySpan<char> label)
    {
        var (letters, hasDigit) = (0, false);
        foreach (var sign in label)
        {
            if (!char.IsAscii(sign))
                return true;
            letters += char.IsAsciiLetter(sign) ? 1 : 0;
            hasDigit |= char.IsAsciiDigit(sign);
        }

        return letters > 1 || !hasDigit;
    }

    /// <summary>Excel's subtotals are headed by their group, as in "Pb Total".</summary>
    public static bool IsSubtotal(string group) =>
        group.EndsWith(" Total", StringComparison.Ordinal) || group.EndsWith(" Average", StringComparison.Ordinal);

    public static bool MentionsMean(string text) => MeanWord().IsMatch(text);

    /// <summary>Whether the label names a figure that is usually worked out from the other rows.</summary>
    public static bool MayBeDerived(string label) => label.Length is > 3 and < 80 && Derived().IsMatch(label);

    [GeneratedRegex(
        @"\b(plateau|isochron|joint|combination|integrated|total.(gas|fusion)|concordia|intercept|"
            + @"(weighted|wtd\.?|our|world|pdg).(mean|av|fit))",
        Flags
    )]
    private static partial Regex Derived();

    [GeneratedRegex(
        @"^((un)?weighted|wtd?|w\.|arithmetic|simple|grand|overall|common|pooled|robust|sample|group|sub|gewichteter|"
            + @"gewichtetes|[\W_])*"
            + @"(means?|averages?|avg|totals?|sum|median|summary|overall|kcrv|consensus|mittelwert|"
            + @"mittel|durchschnitt|summe|gesamt|moyenne|somme|promedio|m[eé]dia|gemiddelde|среднее)"
            + @"([\W_]|value|age|result|weighted|pondérée|ponderada|\bs[de]\b|\ball\b)*"
            + @"((?<![\p{L}])(of|for|n ?=).*|(?<=[(\[]).*)?$",
        Flags
    )]
    private static partial Regex Mean();

    [GeneratedRegex(
        @"^((ref(erence|\.)?|assigned|recommended|adopted|certified|evaluated|combined|pooled|final) "
            + @"(value|estimate|effect)|combined|pooled|all( (data|labs|laboratories|studies))?"
            + @"|(fe|ee|re|(fixed|common|equal|random).effects?) model|referenzwert|sollwert|valeur de référence|"
            + @"x[\u0304\u0305]w?|x.?bar)\W*([(\[].*)?$",
        Flags
    )]
    private static partial Regex AgreedValue();

    [GeneratedRegex(@"\b(mean|average|avg|ave?|wm|consensus)\b", Flags)]
    private static partial Regex MeanWord();

    [GeneratedRegex(
        @"^(std?\.? ?(dev|err)[\w.]*|standard (deviation|error)|variance|mswd|chi.?(2|²|squared?)|χ.{0,3})\W*$",
        Flags
    )]
    private static partial Regex Spread();

    [GeneratedRegex(@"^(s\.?d\.?|se|sem|std|rsd|cv|min(imum)?|max(imum)?|range|count|n)\W*$", Flags)]
    private static partial Regex ShortStatistic();
}
