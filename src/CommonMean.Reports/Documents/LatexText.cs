using System.Text;
using System.Text.RegularExpressions;
using CommonMean.Reports.Blocks;
using CommonMean.Reports.Plots;

namespace CommonMean.Reports.Documents;

/// <summary>Plain text as LaTeX that prints it and can run nothing. A letter that pdfLaTeX lacks is printed as its code.</summary>
internal static partial class LatexText
{
    private const string LackingInLatin = "ĦĸĿŀŉŦŧſ";

    /// <summary>What the fonts of pdfLaTeX have beside Latin letters.</summary>
    private const string Punctuation = "–—‘’“”„…†‡•‰€™";

    public static string Escape(string text)
    {
        var escaped = string.Concat(TextFit.OneLine(text).EnumerateRunes().Select(Escape));
        var raised = RaisedRun().Replace(escaped, run => $"$^{{{Lowered(run.Value)}}}$");
        return LoweredRun().Replace(raised, run => $"$_{{{Lowered(run.Value)}}}$");
    }

    /// <summary>The same JSON with escapes for the signs that command LaTeX, in case it is ever moved into a document.</summary>
    public static string Json(string json) =>
        CommandingSign().Replace(json, sign => Invariant($@"\u{(int)sign.Value[0]:X4}"));

    /// <summary>A table's column specification. If it is too wide for the page, its longest columns wrap.</summary>
    public static string Columns(Block table)
    {
        const int MaxColumnsInUsualType = 10;
        var (charactersOnLine, padding) = table.Items!.Length > MaxColumnsInUsualType ? (125, 1) : (100, 3);
        var widths = Array.ConvertAll(table.Items!, header => header.Length);
        foreach (var (column, cell) in table.Rows!.SelectMany(row => row.Cells.Index()))
            widths[column] = Math.Max(widths[column], cell.Length);
        var widest = widths.Max();
        while (widest > 1 && widths.Sum(width => Math.Min(width, widest) + padding) > charactersOnLine)
            widest--;

        var wrapping = Invariant(
            $@">{{\raggedright\arraybackslash}}p{{{(double)widest / charactersOnLine:0.00}\linewidth}}"
        );
        return string.Concat(widths.Select((width, i) => width > widest ? wrapping : Unwrapped(i)));

        static string Unwrapped(int column) => column == 0 ? "l" : "r";
    }

    private static string Escape(Rune letter)
    {
        var text = letter.ToString();
        if (text is "{" or "}" or "$" or "&" or "#" or "%" or "_")
            return $@"\{text}";
        if (LatexSymbols.CommandOf(text) is { } command)
            return command;
        var isKnown =
            (letter.Value < 0x180 && !LackingInLatin.Contains(text))
            || Punctuation.Contains(text)
            || RaisedRun().IsMatch(text)
            || LoweredRun().IsMatch(text);
        return isKnown ? text : Invariant($@"\unusual{{{text}}}{{{letter.Value:X4}}}");
    }

    private static string Lowered(string run) =>
        string.Concat(run.Select(sign => "+-0123456789n+-0123456789"["⁺⁻⁰¹²³⁴⁵⁶⁷⁸⁹ⁿ₊₋₀₁₂₃₄₅₆₇₈₉".IndexOf(sign)]));

    [GeneratedRegex("[⁺⁻⁰¹²³⁴⁵⁶⁷⁸⁹ⁿ]+")]
    private static partial Regex RaisedRun();

    [GeneratedRegex("[₊₋₀-₉]+")]
    private static partial Regex LoweredRun();

    [GeneratedRegex(@"\\\\|[%#$&^_~]")]
    private static partial Regex CommandingSign();
}
