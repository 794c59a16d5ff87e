using CommonMean.Tables.Cells;
using CommonMean.Tables.Headers;
using CommonMean.Tables.Layout;
using CommonMean.Tables.Plans;

namespace CommonMean.Tables.Audits;

/// <summary>Questions a title, footnote or header that gives the uncertainties a scale which was not used.</summary>
internal sealed class NoteCheck : Check
{
    // Levels that differ by less are the same, as 95% and 2σ are.
    private const double SameLevel = 0.006;

    private readonly Plan plan;
    private readonly HashSet<string> othersUncertainties;
    private readonly Dictionary<string, Doubt> found = [];

    public NoteCheck(Plan plan)
    {
        this.plan = plan;
        var others = plan.Foreign.Where(column => column.Heading.Role != Role.Value);
        othersUncertainties = [.. others.Select(BareName).Where(name => name.Contains('_'))];
        if (plan.Preview.Header is not { Number: var row })
            return;
        var (value, both) = (
            new Note(plan.Value.Heading.Text),
            new Note($"{plan.Scaled.Heading.Text} {plan.Value.Heading.Text}")
        );
        if (plan.HasSizes)
            Keep(Row.Note(row, ""), AboutSize(both), plan.IsInCell ? null : AboutFactor(value));

        // A remark may stand in the header's row, above an empty column or at the end of a very long header.
        var remarks = plan.Unused.Where(column => column.IsEmpty && column.Heading.Words.Count > 1);
        foreach (var column in remarks.Concat(plan.Reading.Columns.Where(one => one.Heading.Overflow.Length > 0)))
            SeeNote(Row.Note(row, column.Heading.Text + column.Heading.Overflow));
    }

    public override void SeeNote(Row note)
    {
        foreach (var piece in Note.PiecesOf(note.Text).Where(piece => plan.Terms.Length > 0 && !IsAboutAnother(piece)))
        {
            plan.Options.Cancellation.ThrowIfCancellationRequested();
            Keep(note, plan.HasIntervals ? AboutLevel(piece) : AboutFactor(piece));
            if (!plan.HasIntervals && piece.SpeaksOfUncertainties)
                Keep(note, AboutKind(piece), AboutPower(piece), AboutSize(piece));
        }
    }

    public override IEnumerable<Doubt?> Doubts() => found.Values;

    private static string BareName(Column column) => column.Heading.Text.Split(' ')[0];

    // The first doubt about each parameter is enough.
    private void Keep(Row place, params Doubt?[] doubts)
    {
        foreach (var doubt in doubts.OfType<Doubt>())
        {
            var fault = doubt.Fault with { Message = $"{place.Place} says {doubt.Fault.Message}" };
            found.TryAdd(fault.Parameter!, new Doubt(fault, doubt.Refuses).At(place.Number));
        }
    }

    // A catalogue describes each of its columns.
    private bool IsAboutAnother(Note note) =>
        note.Words.Any(othersUncertainties.Contains) && !note.Words.Contains(BareName(plan.Scaled));

    private Doubt? AboutFactor(Note note)
    {
        var isStated = plan.Scale.Factor is not null || plan[Role.Factor] is not null || plan.Scale.IsVariance;
        if (isStated || !note.SaysExpanded)
            return null;
        var message = $"{note.Quoted}, so the uncertainties may be expanded. {ScaleRule.SetFactor}";
        return DoubtRule.FactorInNote.Raise(message, Scale.SuggestFactors(note.Stated.Factor, note.Stated.Level));
    }

    private Doubt? AboutLevel(Note note)
    {
        var factor = note.Stated.Multiple is "s" or "u" or null ? null : note.Stated.Factor;
        var level = note.Stated.Level ?? Scale.NormalLevel(factor ?? 0);
        var isStated = plan.Options.IntervalLevel is not null || plan.Scaled.Heading.Level is not null;
        if (isStated || level < Limits.MinLevel || Math.Abs(level - plan.IntervalLevel) < SameLevel)
            return null;
        var message = $"{note.Quoted}, which may be the level of the intervals. Set the parameter intervalLevel.";
        return DoubtRule.LevelInNote.Raise(message, Suggest(level), Suggest(plan.IntervalLevel));

        static Suggestion Suggest(double level) =>
            Suggestion.To(Invariant($"They are {level * 100:G4}% intervals"), Parameter.IntervalLevel, level);
    }

    private Doubt? AboutKind(Note note)
    {
        var isConcise = plan.IsInCell && !plan.Value.Filled.Any(cell => cell.Text.Contains('±'));
        var kinds = note.SpeaksOfLastDigits && !isConcise ? [UncertaintyScale.LastDigits] : note.RelativeScales;
        var isStated = plan.Scale.IsSettled || plan.Scale.IsRelative || plan.Scaled.IsPercent;
        if (isStated || kinds.Length == 0)
            return null;
        var message = $"{note.Quoted}, but the uncertainties were taken to be in the unit of the values.";
        return DoubtRule.RelativeInNote.Raise(message, kinds.Append(UncertaintyScale.Absolute).Select(Scale.Suggest));
    }

    private Doubt? AboutPower(Note note)
    {
        var unit = plan.Scaled.Heading.Unit is null ? plan.Value.Heading.Unit : null;
        double[] multipliers = note.PowerOfTen is { } power
            ? [Scale.PowerOfTen(-Math.Abs(power)), Scale.PowerOfTen(Math.Abs(power))]
            : [.. unit is null ? [] : note.RatiosTo(unit)];
        if (plan.Options.UncertaintyMultiplier is not null || plan.IsInCell || multipliers.Length == 0)
            return null;
        var message = $"{note.Quoted}, but the uncertainties were taken as they stand.";
        return DoubtRule.PowerInNote.Raise(message, multipliers.Take(2).Append(1).Select(Scale.SuggestMultiplier));
    }

    private Doubt? AboutSize(Note note)
    {
        var isStated = plan[Role.Size] is not null || plan.Options.UncertaintyMultiplier is not null;
        if (isStated || note.SampleSize is not (> 1 and var count))
            return null;
        var divide = Invariant($"Divide the uncertainties by √{count}");
        return DoubtRule.SizeInNote.Raise(
            $"{note.Quoted}, so the uncertainties may be deviations of single readings. They were taken as they stand.",
            Suggestion.To(divide, Parameter.UncertaintyMultiplier, 1 / Math.Sqrt(count)),
            Scale.SuggestMultiplier(1)
        );
    }
}
