using System.Text;

namespace CommonMean.Reports.Plots;

/// <summary>Fits text into a width. The viewer chooses the font, so widths are generous guesses.</summary>
internal static class TextFit
{
    public static double WidthOf(string text, double size) => size * text.EnumerateRunes().Sum(WidthOf);

    /// <summary>Users' text without line breaks, and without what XML forbids.</summary>
    public static string OneLine(string text) =>
        string.Concat(
            text.EnumerateRunes()
                .Select(rune => Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF ? " " : rune.ToString())
        );

    /// <summary>With its middle cut out if it is too wide.</summary>
    public static string Shorten(string text, double size, double width)
    {
        if (WidthOf(text, size) <= width)
            return text;
        Rune[] runes = [.. text.EnumerateRunes()];
        var half = (width / size - 1) / 2;
        var start = Within(runes, half);
        var end = Within(Enumerable.Reverse(runes), half).Reverse();
        return $"{string.Concat(start)}…{string.Concat(end)}";
    }

    /// <summary>Labels that differ stay different: where the cut would make two alike, each gains its number.</summary>
    public static string[] ShortenAll(IReadOnlyList<PlotRow> rows, double size, double width)
    {
        string[] shortened = [.. rows.Select(row => Shorten(row.Label, size, width))];
        var meanings = shortened.Zip(rows).ToLookup(pair => pair.First, pair => pair.Second.Label);
        return [.. shortened.Zip(rows, (text, row) => meanings[text].Distinct().Count() > 1 ? Numbered(row) : text)];

        string Numbered(PlotRow row)
        {
            var number = Invariant($" ({row.Number})");
            return Shorten(row.Label, size, width - WidthOf(number, size)) + number;
        }
    }

    public static List<string> Wrap(string text, double size, double width)
    {
        List<string> lines = [];
        foreach (var word in text.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (lines.Count > 0 && WidthOf($"{lines[^1]} {word}", size) <= width)
                lines[^1] += $" {word}";
            else
                lines.Add(Shorten(word, size, width));
        }

        return lines;
    }

    private static IEnumerable<Rune> Within(IEnumerable<Rune> runes, double room)
    {
        double used = 0;
        return [.. runes.TakeWhile(rune => (used += WidthOf(rune)) <= room)];
    }

    private static double WidthOf(Rune rune) =>
        rune.Value switch
        {
            ' ' or '.' or ',' or ':' or 'i' or 'j' or 'l' or 't' or 'f' or 'I' or '(' or ')' or '/' or 'r' => 0.32,
            'm' or 'w' or 'M' or 'W' or '@' or '%' or '—' or '…' or >= 0x2E80 => 1.0,
            _ => Rune.IsUpper(rune) ? 0.76 : 0.58,
        };
}
