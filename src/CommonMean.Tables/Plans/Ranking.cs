using CommonMean.Tables.Layout;
using CommonMean.Tables.Sources;
using CommonMean.Tables.Wide;

namespace CommonMean.Tables.Plans;

/// <summary>Ranks the candidates by their clues, and decides. The suggestions are this same list.</summary>
internal sealed class Ranking
{
    // A candidate this far behind the best is not one that could be meant.
    private const double MaxLag = 12;

    // A table may lie sideways if it has at most so many rows, and one is less than this part of another.
    private const int MaxSidewaysRows = 4;
    private const double SidewaysRatio = 0.3;

    private readonly FreeColumns free;
    private readonly Pairing pairing;
    private readonly List<Candidate> ranked;

    public Ranking(FreeColumns free, GivenReading given, Pairing pairing, ScatterFit fit)
    {
        (this.free, this.pairing) = (free, pairing);
        var evidence = new ValueEvidence(pairing, fit, free.Preview.Header is not null, given.Value);
        var headed = new HeadedCandidates(free, pairing, evidence);
        var guessed = new GuessedCandidates(free, pairing, evidence, fit);
        var stated =
            given.Form is not null ? headed.OfCaller(given)
            : PlainLayout.Of(free, given.Value, pairing) is { } plain ? [guessed.WeighPlain(plain)]
            : headed.OfHeaders();
        var all = stated.Concat(guessed.Of(given));
        ranked = [.. all.Select(evidence.Weigh).OrderByDescending(one => one.Score).DistinctBy(one => one.Key)];
    }

    /// <summary>The best candidate, with a doubt unless it has support, a clear lead and no objection.</summary>
    public (Candidate Best, Doubt? Doubt) Decide()
    {
        if (ranked is not [{ IsSupported: true } best, ..])
            throw new TableRefusedException(Unsupported().Fault);
        var rivals = ranked.Skip(1).Where(IsRival).ToList();
        if (rivals.Count == 0 && best.Objection is null)
            return (best, null);

        var refuses = rivals.Count > 0 && best.Score - rivals[0].Score < Clue.FairLead;
        var (rule, question) = Question(best, rivals);
        var outcome =
            refuses ? $" Set the parameter {rule.Settles}, or follow a suggestion."
            : rule == DoubtRule.WhichComponents ? ""
            : $" The likeliest was taken: {best}.";
        var doubt = Raise(rule with { Refuses = refuses }, $"{question}.{outcome}");
        return refuses ? throw new TableRefusedException(doubt.Fault) : (best, doubt);
    }

    private static (DoubtRule Rule, string Question) Question(Candidate best, List<Candidate> rivals)
    {
        var values = rivals.Append(best).Select(one => one.Value).Distinct().OrderBy(column => column.Index).ToList();
        var terms = Column.List(
            rivals.Append(best).SelectMany(one => one.TermColumns).Distinct().OrderBy(one => one.Index)
        );
        var rule = values.Count > 1 || best.Has(Clue.PlainLayout) ? DoubtRule.WhichValue : DoubtRule.WhichUncertainty;
        if (best.Objection is { } clue)
            return (
                rule with
                {
                    Id = clue.Id,
                },
                $"{best.Value} may be the value and {Column.List(best.TermColumns)} its uncertainty, but {clue.Objection}"
            );
        if (values.Count > 1)
            return (rule, $"{Column.List(values)} could each be the value");
        if (best.Level is not null)
            return (DoubtRule.WhichLevel, $"{terms} seem to be limits, but no header gives their level");
        var unused = Column.List(rivals.SelectMany(rival => rival.TermColumns).Except(best.TermColumns));
        if (unused.Length > 0 && rivals.TrueForAll(rival => rival.Has(Clue.UnheadedParts)))
            return (
                DoubtRule.WhichComponents,
                $"{unused} may be part of the uncertainty, but only {Column.List(best.TermColumns)} was used"
            );
        var inCell = best.Value.HoldsUncertainties ? $"{best.Value} holds uncertainties too, so " : "";
        return (rule, $"{inCell}{terms} could each be the uncertainty");
    }

    // Another quantity with its own uncertainty is always a rival, unless only the best is headed as the value.
    private bool IsRival(Candidate other)
    {
        var best = ranked[0];
        var isOtherQuantity = other.Has(Clue.Paired) && !other.Columns.Intersect(best.Columns).Any();
        var isOutranked = best.Has(Clue.GenericHeader) && !other.Has(Clue.GenericHeader);
        return best.Score - other.Score < Clue.ClearLead || (isOtherQuantity && !isOutranked);
    }

    private Doubt Unsupported()
    {
        var preview = free.Preview;
        var headed = pairing.Values.FindAll(column => column.Heading.Role == Role.Value);
        var isValueKnown =
            free.Options.Value is not null || headed.Count == 1 || pairing.Values is [{ IsIndex: false }];
        var rule = isValueKnown && preview.Header is not null ? DoubtRule.NoUncertainty : DoubtRule.NoValue;
        var cells = preview
            .Columns.Skip(preview.Header is null ? 0 : 1)
            .Where(one => !one.IsNumeric && one.Heading.Role != Role.Bookkeeping)
            .OrderByDescending(one => one.Heading.Role is Role.Value or Role.Uncertainty)
            .ThenByDescending(one => one.Filled.Count(cell => cell.IsMeantAsNumber))
            .SelectMany(one => one.Filled);
        var unread = cells
            .Where(cell => cell.IsMeantAsNumber && cell.Guess() is null)
            .Select(cell => $" {cell.Quoted} {cell.WhyNoNumber}")
            .FirstOrDefault();
        var remedy =
            isValueKnown && preview.Columns.Count(column => column.IsNumeric) == 1
                ? "If there is no uncertainty, set the parameter unweighted to true."
                : "Set the parameters value and uncertainty to their columns' headers, or to their numbers from 1.";
        return Raise(rule, $"{WhyUnsupported(rule.Settles)}.{unread} {remedy}");
    }

    private string WhyUnsupported(string role)
    {
        if (ranked.Find(one => one.Objection is not null && one.Clues.Any(clue => clue.Supports)) is { } objected)
            return Question(objected, []).Question;
        var numeric = Column.List(free.Preview.Columns.Where(column => column.IsNumeric));
        var seen = numeric is "" ? "No column holds numbers" : $"Numbers stand in {numeric}";
        if (free.Preview.Header is not null)
            return $"no header says which column is the {role}. {seen}";
        return PlainLayout.IndexIn(free) is { } index
            ? $"the file has no header, and {index} looks like an index, not like values"
            : "the file has no header, and its columns are not [label,] value, uncertainty [, degrees of freedom]";
    }

    private Doubt Raise(DoubtRule rule, string message)
    {
        var possible = ranked.Where((one, place) => place < 2 || ranked[0].Score - one.Score <= MaxLag || IsRival(one));
        var listed = possible.Take(Suggestion.MaxCount + 1).ToList();

        // A column that no header calls a component is never added unasked, yet it probably is one.
        if (rule.Id == nameof(DoubtRule.WhichComponents) && listed[0].Terms.Length == 1)
            listed = [.. listed.OrderBy(one => !(one.HasComponents && one.Value == listed[0].Value))];

        // A doubt never offers only the reading that was made.
        if (listed is [{ IsSupported: true, Form: not UncertaintyForm.None } only])
            listed.Add(new Candidate(only.Value, UncertaintyForm.None));
        var suggestions = listed.ConvertAll(candidate => Settling(candidate, listed));

        // Where nothing favours one of several pairs, all of them are likelier meant than the first.
        if (pairing.Pairs.Count(pair => listed.Exists(one => one.Value == pair.Value && one.Has(Clue.Paired))) > 1)
            suggestions.Insert(rule.Refuses ? 0 : 1, WideTable.AllFor(free.Options));
        var isUprightLikely = listed is [{ Terms.Length: > 0, IsSupported: false }, ..];
        if (rule.Refuses && MayLieSideways())
            suggestions.Insert(isUprightLikely ? Math.Min(suggestions.Count, 2) : 0, Transposition.Suggested);
        return rule.Raise($"{free.Preview.Place}: {message}", suggestions).At(free.Preview);
    }

    // Whoever follows it has seen the other ways for the same values, and is not asked about them again.
    private Suggestion Settling(Candidate candidate, List<Candidate> listed)
    {
        var suggestion = candidate.ToSuggestion(free.Names, free.Options);
        var others = listed.FindAll(other => other.Value == candidate.Value && candidate.Form == UncertaintyForm.Terms);
        suggestion = others.Exists(other => other.HasComponents) ? suggestion.Without(Role.Components) : suggestion;
        return others.Exists(other => other.Form == UncertaintyForm.Interval)
            ? suggestion.Without(Role.Lower)
            : suggestion;
    }

    private bool MayLieSideways()
    {
        var columns = pairing.Values.FindAll(column => column.MayBeValues);
        if (free.Options is not { Transpose: null, Value: null } || columns is not [var first, _, ..])
            return false;
        var rows = first.Numbers.Select(Math.Abs).ToList();
        var isWide = pairing.Pairs.Count == 0 && rows.Count <= Math.Min(columns.Count, MaxSidewaysRows);
        return rows.Count == 1 || (isWide && rows.Count > 1 && rows.Min() < SidewaysRatio * rows.Max());
    }
}
