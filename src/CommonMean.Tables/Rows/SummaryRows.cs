using System.Text.RegularExpressions;

namespace CommonMean.Tables.Rows;

/// <summary>Recognises a spreadsheet's own mean or total, which must not be averaged in.</summary>
internal sealed partial class SummaryRows
{
    private const RegexOptions Flags = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture;

    private double sum;
    private double weight;
    private double weightedSum;
    private double firstUncertainty;
    private int count;
    private bool allLabelled = true;

    /// <summary>"SE", "Max" and the like can name a laboratory, so they count only on a row that is not a complete measurement.</summary>
    public static bool IsNamed(string label, bool complete) =>
        label.Length is > 0 and < 80 && (Mean().IsMatch(label) || (!complete && Statistic().IsMatch(label)));

    /// <summary>Whether the row is the first without a label and equals a mean of the rows above. Otherwise it joins them.</summary>
    public bool IsUnlabelledMean(in TableRow row)
    {
        if (row.Label is null && allLabelled && count >= 2)
        {
            var tolerance = 0.05 * firstUncertainty / Math.Sqrt(weight);
            if (Math.Abs(row.Value - sum / count) <= tolerance || Math.Abs(row.Value - weightedSum / weight) <= tolerance)
                return true;
        }

        firstUncertainty = count == 0 ? row.Plus : firstUncertainty;
        var w = Math.Pow(firstUncertainty / row.Plus, 2);
        (sum, weight, weightedSum, count) = (sum + row.Value, weight + w, weightedSum + w * row.Value, count + 1);
        allLabelled &= row.Label is not null;
        return false;
    }

    [GeneratedRegex(
        @"^((un)?weighted|wtd?|w\.|arithmetic|simple|grand|overall|common|pooled|robust|sample|group|sub|gewichteter|gewichtetes|[\W_])*"
        + @"(means?|averages?|avg|totals?|sum|median|summary|overall|kcrv|consensus|mittelwert|mittel|durchschnitt|summe|gesamt|moyenne|somme|promedio|m[eé]dia|gemiddelde|среднее)"
        + @"([\W_]|value|age|result|weighted|pondérée|ponderada|\bs[de]\b|\ball\b)*((?<![\p{L}])(of|for|n ?=).*|(?<=[(\[]).*)?$",
        Flags)]
    private static partial Regex Mean();

    [GeneratedRegex(@"^(s\.?d\.?|se|sem|rsd|cv|std\.? ?(dev|err)\w*|standard (deviation|error)|variance|min(imum)?|max(imum)?|range|count|n|mswd|chi.{0,8}|χ.{0,3})\W*$", Flags)]
    private static partial Regex Statistic();
}
