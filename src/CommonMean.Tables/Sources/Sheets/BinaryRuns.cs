using CommonMean.Tables.Cells;
using CommonMean.Tables.Markup;

namespace CommonMean.Tables.Sources.Sheets;

/// <summary>A text of xls or xlsb, whose runs each give the character where they start and their font.</summary>
internal static class BinaryRuns
{
    /// <summary>Null if the runs say no more than the bare text.</summary>
    public static Cell? Lettered(string text, IEnumerable<(int Start, Lettering Lettering)> runs)
    {
        var rich = new RichText();
        var (position, lettering) = (0, default(Lettering));
        foreach (var run in runs.Append((Start: text.Length, Lettering: default)))
        {
            var end = Math.Clamp(run.Start, position, text.Length);
            rich.Add(text[position..end], lettering);
            (position, lettering) = (end, run.Lettering);
        }

        return rich.IsPlain ? null : rich.ToCell();
    }
}
