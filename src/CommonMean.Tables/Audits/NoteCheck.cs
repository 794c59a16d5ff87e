using System.Globalization;
using System.Text.RegularExpressions;
using CommonMean.Tables.Cells;
using CommonMean.Tables.Headers;
using CommonMean.Tables.Layout;
using CommonMean.Tables.Plans;

namespace CommonMean.Tables.Audits;

/// <summary>
/// Questions a title, footnote or header that gives the uncertainties a scale which the plan did not use.
/// </summary>
internal sealed partial class NoteCheck : Check
{
    // A long note is read in pieces that overlap, which keeps the expressions quick.
    private const int PieceLength = 2_000;
    private const int Overlap = 200;

    // Levels that differ by less are the same, as 95% and 2σ are.
    private const double SameLevel = 0.006;

    private const RegexOptions Flags = RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture;

    private readonly Plan plan;
    private readonly TableOptions options;
    private readonly string[] othersUncertainties;
    private readonly Dictionary<string, Doubt> found = [];

    public NoteCheck(Plan plan)
    {
        (this.plan, options) = (plan, plan.Options);
        var others = plan.Foreign.Where(column => column.Heading.Role != Role.Value);
        othersUncertainties = [.. others.Select(BareName).Where(name => name.Contains('_'))];
        if (plan.Preview.Header is not { } header)
            return;

        if (plan.HasSizes)
            Keep(
                AboutSize(
                    $"{header.Place} gives a sample size",
                    $"{plan.Scaled.Heading.Text} {plan.Value.Heading.Text}"
                )
            );

        // A remark may stand in the header's row, above an empty column.
        var remarks = plan.Unused.Where(column => column.IsEmpty && column.Heading.Words.Count > 1);
        foreach (var column in plan.IsInCell ? remarks : remarks.Prepend(plan.Value))
            Judge(header.Place, column.Heading.Text, isOfValues: column == plan.Value);
        foreach (
            var heading in plan.Reading.Columns.Select(column => column.Heading).Where(one => one.Overflow.Length > 0)
        )
            JudgeInPieces(header.Place, heading.Text + heading.Overflow);
    }

    public override void SeeNote(Row note) => JudgeInPieces(note.Place, note.Text);

    public override IEnumerable<Doubt?> Doubts() => found.Values;

    /// <summary>What the text states, if it speaks of expanded uncertainties.</summary>
    public static StatedScale? Expansion(string text)
    {
        // In prose "2 s" is a time, and a bare "95%" or "exp" can be anything.
        var stated = StatedScale.In(text);
        if (stated.Factor is > 1)
            return stated.Multiple is not ("s" or "u") || text.Contains("2s", StringComparison.Ordinal) ? stated : null;
        if (stated.Factor is not null || !stated.Expanded)
            return null;
        var hasLevel = stated.Level is not null;
        var speaksOfMeasurements =
            Heading.MeasurementRoles(new Row(0, [Cell.Of(stated.Rest)])) > 0 || Uncertainties().IsMatch(text);
        return PlainlyExpanded().IsMatch(text) || (hasLevel && (speaksOfMeasurements || IntervalWord().IsMatch(text)))
            ? stated
            : null;
    }

    private static string BareName(Column column) => column.Heading.Text.Split(' ')[0];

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

    private void JudgeInPieces(string place, string text)
    {
        for (var start = 0; start < text.Length; start += PieceLength - Overlap)
        {
            options.Cancellation.ThrowIfCancellationRequested();
            Judge(place, text.Substring(start, Math.Min(PieceLength, text.Length - start)), isOfValues: false);
        }
    }

    private void Judge(string place, string text, bool isOfValues)
    {
        if (plan.Terms.Length == 0 || IsAboutAnother(text))
            return;
        var says = $"{place} says {new Cell(text.TrimStart('#', ' ')).Quoted}";
        if (plan.HasIntervals)
            Keep(isOfValues ? null : AboutLevel(says, text));
        else
            Keep(AboutFactor(says, text));
        if (isOfValues || plan.HasIntervals || !Uncertainties().IsMatch(text))
            return;
        Keep(AboutKind(says, text));
        Keep(AboutPower(says, text));
        Keep(AboutSize(says, text));
    }

    private void Keep(Doubt? doubt)
    {
        if (doubt is not null)
            found.TryAdd(doubt.Fault.Parameter!, doubt);
    }

    // A catalogue describes each of its columns.
    private bool IsAboutAnother(string text)
    {
        var words = text.Split(' ');
        return othersUncertainties.Any(words.Contains) && !words.Contains(BareName(plan.Scaled));
    }

    private Doubt? AboutFactor(string says, string text)
    {
        var isStated = plan.Scale.Factor is not null || plan[Role.Factor] is not null || plan.Scale.IsVariance;
        if (isStated || Expansion(text) is not { } stated)
            return null;
        return DoubtRule.FactorInNote.Raise(
            $"{says}, so the uncertainties may be expanded. {ScaleRule.SetFactor}",
            Scale.SuggestFactors(stated.Factor, stated.Level)
        );
    }

    private Doubt? AboutLevel(string says, string text)
    {
        var stated = StatedScale.In(text);
        var level = stated.Level
            ?? (
                stated is { Factor: { } factor, Multiple: not ("s" or "u" or null) } ? Scale.NormalLevel(factor) : null
            );
        var isStated = options.IntervalLevel is not null || plan.Scaled.Heading.Level is not null;
        if (
            isStated
            || level is not (>= Limits.MinLevel and var other)
            || Math.Abs(other - plan.IntervalLevel) < SameLevel
        )
            return null;
        return DoubtRule.LevelInNote.Raise(
            $"{says}, which may be the level of the intervals. Set the parameter intervalLevel.",
            new[] { other, plan.IntervalLevel }.Select(one =>
                Suggestion.To(Invariant($"They are {one * 100:G4}% intervals"), Parameter.IntervalLevel, one)
            )
        );
    }

    private Doubt? AboutKind(string says, string text)
    {
        if (plan.Scale.IsSettled || plan.Scale.IsRelative || plan.Scaled.IsPercent)
            return null;
        var isConcise = plan.IsInCell && !plan.Value.Filled.Any(cell => cell.Text.Contains('±'));
        UncertaintyScale[] kinds =
            LastDigits().IsMatch(text) && !isConcise ? [UncertaintyScale.LastDigits]
            : !Relative().IsMatch(text) ? []
            : text.Contains("ppm", StringComparison.OrdinalIgnoreCase) ? [UncertaintyScale.Ppm]
            : text.Contains('‰') ? [UncertaintyScale.Permille]
            : [UncertaintyScale.Percent, UncertaintyScale.Fraction];
        if (kinds.Length == 0)
            return null;
        return DoubtRule.RelativeInNote.Raise(
            $"{says}, but the uncertainties were taken to be in the unit of the values.",
            kinds.Append(UncertaintyScale.Absolute).Select(Scale.Suggest)
        );
    }

    private Doubt? AboutPower(string says, string text)
    {
        if (options.UncertaintyMultiplier is not null || plan.IsInCell)
            return null;
        double[] multipliers = StatedScale.PowerOfTenIn(text) is { } power
            ? [Scale.PowerOfTen(-Math.Abs(power)), Scale.PowerOfTen(Math.Abs(power))]
            : [.. OtherUnitsIn(text)];
        if (multipliers.Length == 0)
            return null;
        return DoubtRule.PowerInNote.Raise(
            $"{says}, but the uncertainties were taken as they stand.",
            multipliers.Append(1).Select(Scale.SuggestMultiplier)
        );
    }

    private IEnumerable<double> OtherUnitsIn(string text)
    {
        if (plan.Value.Heading.Unit is not { } unit || plan.Scaled.Heading.Unit is not null)
            return [];
        var words = text.Split(' ').Select(word => word.Trim('(', ')', ',', '.', ';')).Where(word => word.Length > 1);
        return words.Select(word => Units.Ratio(word, unit)).OfType<double>().Where(ratio => ratio != 1).Take(2);
    }

    private Doubt? AboutSize(string says, string text)
    {
        // Building this expression adds noticeably to the command line's start.
        if (!text.Contains('='))
            return null;
        var count = DeviationOfSeveral().Match(text).Groups["n"].Value;
        if (count is "" or "1" || plan[Role.Size] is not null || options.UncertaintyMultiplier is not null)
            return null;
        var ofMean = Scale.SuggestMultiplier(1 / Math.Sqrt(int.Parse(count, CultureInfo.InvariantCulture)));
        return DoubtRule.SizeInNote.Raise(
            $"{says}, so the uncertainties may be deviations of single readings. They were taken as they stand.",
            ofMean with
            {
                Description = $"Divide the uncertainties by √{count}",
            },
            Scale.SuggestMultiplier(1)
        );
    }
}
