using System.Text;
using OxyPlot;
using OxyPlot.Annotations;

namespace CommonMean.Reports.Plots;

/// <summary>
/// Text anywhere on the page. OxyPlot's own titles and labels would read ^{…} and _{…} in users' text as markup, and
/// are clipped to the axes.
/// </summary>
internal sealed class PlotText(
    ScreenPoint position,
    string text,
    double size,
    HorizontalAlignment alignment,
    bool bold = false
) : Annotation
{
    public const string Typeface = "Helvetica, Arial, 'Liberation Sans', sans-serif";

    /// <summary>A generous width in a sans-serif font. The viewer chooses the font, so it cannot be measured.</summary>
    public static double WidthOf(string text, double size) =>
        size
        * text.EnumerateRunes()
            .Sum(rune =>
                rune.Value switch
                {
                    ' ' or '.' or ',' or ':' or 'i' or 'j' or 'l' or 't' or 'f' or 'I' or '(' or ')' or '/' or 'r' =>
                        0.32,
                    'm' or 'w' or 'M' or 'W' or '@' or '%' or 0x2014 or 0x2026 or >= 0x2E80 => 1.0,
                    _ => Rune.IsUpper(rune) ? 0.76 : 0.58,
                }
            );

    /// <summary>
    /// Users' text on one line, without what XML forbids, and with its middle cut out if it is too wide.
    /// </summary>
    public static string Fit(string text, double size, double width)
    {
        var runes = text.EnumerateRunes()
            .Select(rune => Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF ? " " : rune.ToString())
            .ToList();
        var excess = WidthOf(string.Concat(runes), size) - width;
        if (excess <= 0)
            return string.Concat(runes);
        for (excess += size; excess > 0 && runes.Count > 0; runes.RemoveAt(runes.Count * 2 / 3))
            excess -= WidthOf(runes[runes.Count * 2 / 3], size);
        runes.Insert(Math.Min(runes.Count * 2 / 3 + 1, runes.Count), "…");
        return string.Concat(runes);
    }

    /// <summary>Joins sentences into lines of at most this width.</summary>
    public static List<string> Wrap(IEnumerable<string> sentences, double size, double width)
    {
        List<string> lines = [];
        foreach (var sentence in sentences)
        {
            if (lines.Count > 0 && WidthOf($"{lines[^1]} {sentence}", size) <= width)
                lines[^1] += $" {sentence}";
            else
                lines.Add(sentence);
        }

        return lines;
    }

    public override OxyRect GetClippingRect() => OxyRect.Everything;

    public override void Render(IRenderContext rc) =>
        rc.DrawText(
            position,
            text,
            OxyColors.Black,
            Typeface,
            size,
            bold ? FontWeights.Bold : FontWeights.Normal,
            0,
            alignment,
            VerticalAlignment.Middle
        );
}
