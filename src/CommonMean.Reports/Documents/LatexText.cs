using System.Text.RegularExpressions;
using CommonMean.Reports.Blocks;
using CommonMean.Reports.Plots;
using CommonMean.Reports.Wording;

namespace CommonMean.Reports.Documents;

/// <summary>Plain text as LaTeX that prints it and can run nothing. Other scripts than Latin need XeLaTeX.</summary>
internal static partial class LatexText
{
    private const string GreekLetters = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ";

    private const string GreekNames =
        "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi "
        + "omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega";

    private static readonly Dictionary<char, string> Commands = new(
        GreekLetters.Zip(GreekNames.Split(' '), (letter, name) => KeyValuePair.Create(letter, $@"$\{name}$"))
    )
    {
        ['\\'] = @"\textbackslash{}",
        ['~'] = @"\textasciitilde{}",
        ['^'] = @"\textasciicircum{}",
        ['['] = "{[}",
        [']'] = "{]}",
        ['*'] = "{*}",
        ['-'] = "-{}",
        ['−'] = "$-$",
        ['±'] = @"$\pm$",
        ['×'] = @"$\times$",
        ['≤'] = @"$\le$",
        ['≥'] = @"$\ge$",
        ['√'] = @"$\surd$",
        ['′'] = "$'$",
    };

    public static string Escape(string text)
    {
        var escaped = string.Concat(TextFit.OneLine(text).Select(Escape));
        var raised = RaisedRun().Replace(escaped, run => $"$^{{{Lowered(run.Value, Numbers.Raised)}}}$");
        return LoweredRun().Replace(raised, run => $"$_{{{Lowered(run.Value, "₋₀₁₂₃₄₅₆₇₈₉")}}}$");
    }

    /// <summary>JSON has no spaces, so its lines may break after any comma.</summary>
    public static string Code(string json) => Escape(json).Replace(",", @",\allowbreak{}", StringComparison.Ordinal);

    /// <summary>A table's column specification. If it is too wide for the page, its longest columns wrap.</summary>
    public static string Columns(Block table)
    {
        const int CharactersOnLine = 100;
        const int Padding = 3;
        var widths = Array.ConvertAll(table.Items!, header => header.Length);
        foreach (var (column, cell) in table.Rows!.SelectMany(row => row.Cells.Index()))
            widths[column] = Math.Max(widths[column], cell.Length);
        var widest = widths.Max();
        while (widest > 1 && widths.Sum(width => Math.Min(width, widest) + Padding) > CharactersOnLine)
            widest--;

        var wrapping = Invariant(
            $@">{{\raggedright\arraybackslash}}p{{{(double)widest / CharactersOnLine:0.00}\linewidth}}"
        );
        return string.Concat(widths.Select((width, i) => width > widest ? wrapping : Unwrapped(i)));

        static string Unwrapped(int column) => column == 0 ? "l" : "r";
    }

    private static string Escape(char character) =>
        character is '{' or '}' or '$' or '&' or '#' or '%' or '_'
            ? $@"\{character}"
            : Commands.GetValueOrDefault(character, character.ToString());

    private static string Lowered(string run, string digits) =>
        string.Concat(run.Select(digit => Numbers.Plain[digits.IndexOf(digit)]));

    [GeneratedRegex("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+")]
    private static partial Regex RaisedRun();

    [GeneratedRegex("[₋₀-₉]+")]
    private static partial Regex LoweredRun();
}
