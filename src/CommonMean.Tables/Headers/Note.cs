using System.Globalization;
using System.Text.RegularExpressions;
using CommonMean.Tables.Cells;

namespace CommonMean.Tables.Headers;

/// <summary>What a title, a footnote or a remark says about the scale of the uncertainties.</summary>
internal sealed partial class Note(string text)
{
    // A long note is read in pieces that overlap, which keeps the expressions quick.
    private const int PieceLength = 2_000;
    private const int Overlap = 200;

    private const RegexOptions Flags = RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture;

    public string Quoted => new Cell(text.TrimStart('#', ' ')).Quoted;

    public string[] Words => field ??= text.Split(' ');

    public StatedScale Stated => field ??= StatedScale.In(text);

    public bool SpeaksOfUncertainties => Uncertainties().IsMatch(text);

    public bool SpeaksOfLastDigits => LastDigits().IsMatch(text);

    public int? PowerOfTen => StatedScale.PowerOfTenIn(text);

    /// <summary>
    /// Whether it says that they are expanded. In prose "2 s" is a time, and a bare "95%" can be anything.
    /// </summary>
    public bool SaysExpanded
    {
        get
        {
            if (Stated.Factor is { } factor)
                return factor > 1
                    && (Stated.Multiple is not ("s" or "u") || text.Contains("2s", StringComparison.Ordinal));
            return Stated.Expanded
                && (PlainlyExpanded().IsMatch(text) || (Stated.Level is not null && SpeaksOfMeasurements));
        }
    }

    /// <summary>The scales that it may mean by calling them relative; none if it does not.</summary>
    public UncertaintyScale[] RelativeScales =>
        !Relative().IsMatch(text) ? []
        : text.Contains("ppm", StringComparison.OrdinalIgnoreCase) ? [UncertaintyScale.Ppm]
        : text.Contains('‰') ? [UncertaintyScale.Permille]
        : [UncertaintyScale.Percent, UncertaintyScale.Fraction];

    /// <summary>
    /// The n of "SD (n = 4)". Building its expression slows the command line's start, so = is looked for first.
    /// </summary>
    public int? SampleSize =>
        text.Contains('=') && DeviationOfSeveral().Match(text) is { Success: true } match
            ? int.Parse(match.Groups["n"].Value, CultureInfo.InvariantCulture)
            : null;

    private bool SpeaksOfMeasurements =>
        new Heading(Stated.Rest).Role is Role.Value or Role.Uncertainty
        || SpeaksOfUncertainties
        || IntervalWord().IsMatch(text);

    public static IEnumerable<Note> PiecesOf(string text)
    {
        for (var start = 0; start < text.Length; start += PieceLength - Overlap)
            yield return new Note(text.Substring(start, Math.Min(PieceLength, text.Length - start)));
    }

    /// <summary>For each other unit that it names, what turns a number in that unit into this one.</summary>
    public IEnumerable<double> RatiosTo(string unit) =>
        Words
            .Select(word => word.Trim('(', ')', ',', '.', ';'))
            .Where(word => word.Length > 1)
            .Select(word => Units.Ratio(word, unit))
            .OfType<double>()
            .Where(ratio => ratio != 1);

    [GeneratedRegex("expanded|confidence|erweiterte|[ée]largie|expandida|расширенн|扩展不确定|拡張不確", Flags)]
    private static partial Regex PlainlyExpanded();

    [GeneratedRegex(@"\b(CI|C\.?L\.?|HDI|HPD)(?!\p{L})|(?i:interval|credible|vertrauen|konfidenz|confian)")]
    private static partial Regex IntervalWord();

    [GeneratedRegex(
        @"uncertaint|\berrors?\b|\bs[de]\b|σ|sigma|±|unsicherheit|fehler|incert|erreur|погрешн|不确定|誤差|误差",
        Flags
    )]
    private static partial Regex Uncertainties();

    [GeneratedRegex(@"\brelati[vf]|\b(in|en|as) (%|per ?cent|prozent|ppm|‰)|\(%\)|\bpercent|\bfractional", Flags)]
    private static partial Regex Relative();

    [GeneratedRegex(
        @"(last|least|final)[ -](significant |quoted )?(digit|figure|decimal|place)|letzten? stelle",
        Flags
    )]
    private static partial Regex LastDigits();

    [GeneratedRegex(
        @"(\bs\.?d\b|standard deviation|std).*\bn ?= ?(?<n>[1-9][0-9]{0,3})\b",
        Flags | RegexOptions.NonBacktracking
    )]
    private static partial Regex DeviationOfSeveral();
}
