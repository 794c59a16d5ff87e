using System.Text.RegularExpressions;
using CommonMean.Tables.Cells;

namespace CommonMean.Tables.Rows;

/// <summary>Recognises a spreadsheet's own mean or total, which must not be averaged in.</summary>
internal sealed partial class SummaryRows
{
    private const RegexOptions Flags =
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture;

    private double sum;
    private double weight;
    private double weightedSum;
    private double firstUncertainty;
    private int count;
    private bool allLabelled = true;
    private bool noneMentionsMean = true;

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

    /// <summary>Excel's subtotals are headed by their group, as in "Pb Total".</summary>
    public static bool IsSubtotal(string group) =>
        group.EndsWith(" Total", StringComparison.Ordinal) || group.EndsWith(" Average", StringComparison.Ordinal);

    /// <summary>
    /// Whether the row equals a mean of the rows above, and is the first to lack a label or to mention a mean.
    /// Otherwise it joins them.
    /// </summary>
    public bool RepeatsMean(Row cells, in TableRow row)
    {
        var mentionsMean = noneMentionsMean && Array.Exists(cells.Cells, cell => MeanWord().IsMatch(cell.Text));
        if (count >= 2 && (mentionsMean || (row.Label is null && allLabelled)))
        {
            // A mean typed in by hand is rounded, to a small part of its own uncertainty.
            var tolerance = (mentionsMean ? 0.25 : 0.05) * firstUncertainty / Math.Sqrt(weight);
            if (
                Math.Abs(row.Value - sum / count) <= tolerance
                || Math.Abs(row.Value - weightedSum / weight) <= tolerance
            )
                return true;
        }

        firstUncertainty = count == 0 ? row.Plus : firstUncertainty;
        var w = Math.Pow(firstUncertainty / row.Plus, 2);
        (sum, weight, weightedSum, count) = (sum + row.Value, weight + w, weightedSum + w * row.Value, count + 1);
        noneMentionsMean &= !mentionsMean;
        allLabelled &= row.Label is not null;
        return false;
    }

    [GeneratedRegex(
        @"^((un)?weighted|wtd?|w\.|arithmetic|simple|grand|overall|common|pooled|robust|sample|group|sub|gewichteter|gewichtetes|[\W_])*"
            + @"(means?|averages?|avg|totals?|sum|median|summary|overall|kcrv|consensus|mittelwert|mittel|durchschnitt|summe|gesamt|moyenne|somme|promedio|m[eé]dia|gemiddelde|среднее)"
            + @"([\W_]|value|age|result|weighted|pondérée|ponderada|\bs[de]\b|\ball\b)*((?<![\p{L}])(of|for|n ?=).*|(?<=[(\[]).*)?$",
        Flags
    )]
    private static partial Regex Mean();

    [GeneratedRegex(
        @"^((ref(erence|\.)?|assigned|recommended|adopted|certified|evaluated|combined|pooled|final) (value|estimate|effect)|combined|pooled|all( (data|labs|laboratories|studies))?"
            + @"|(fe|ee|re|(fixed|common|equal|random).effects?) model|referenzwert|sollwert|valeur de référence|x[\u0304\u0305]w?|x.?bar)\W*([(\[].*)?$",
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
