using CommonMean.Tables.Headers;
using CommonMean.Tables.Layout;

namespace CommonMean.Tables.Plans;

/// <summary>Chooses the column of the values in a table with a header.</summary>
internal sealed class ValueChoice(Draft draft, NamedForm named)
{
    public const string SayWhich =
        "Set the parameters value and uncertainty to their columns' headers, or to their numbers from 1.";

    private readonly Pairing pairing = new(draft.Free, named.Terms, named.Value);

    public static Plan Plan(Draft draft, NamedForm named) => new ValueChoice(draft, named).Choose();

    // The surer a header is of being the values, the lower.
    private static int Rank(Column value) =>
        value.Heading switch
        {
            { IsGenericValue: true, Name: not "x" } => 0,
            { Role: Role.Value, IsExact: true } => 1,
            { Role: Role.Value } => 2,
            { IsCircumstance: false } => 3,
            _ => 4,
        };

    private Plan Choose()
    {
        if (named is { Value: { } known, Form: not null })
            return WithForeign(named.ToPlan(draft.Preview, known));
        var pairs = pairing.Pairs.FindAll(pair => named.Terms.Length == 0 || pair.Terms.Contains(named.Terms[0]));
        if (named.Value is { } value)
            return PlanOf(pairs.Find(pair => pair.Value == value) ?? Borrowed(value));
        if (pairs.Count == 0 || named.Form == Form.None)
            return WithoutUncertaintyHeader();
        return PlanOf(AgainstUnpairedValues(AmongRivals(pairs)));
    }

    private Plan PlanOf(Pair pair)
    {
        if (named.Form is not null)
            return WithForeign(named.ToPlan(draft.Preview, pair.Value));
        if (pair.Terms.Count == 0 && !pair.Value.HoldsUncertainties)
            return Unweighted(pair.Value);
        return WithForeign(new UncertaintyChoice(draft, pair.Value).Choose(pair.Terms));
    }

    private Plan WithForeign(Plan plan)
    {
        var others = pairing.Pairs.Where(pair =>
            pair.Value != plan.Value && !pair.Columns.Intersect(plan.Numeric).Any()
        );
        return plan with { Foreign = [.. others.SelectMany(pair => pair.Columns)] };
    }

    // The caller's values have no uncertainty beside them, but the table may have one that names no other column.
    private Pair Borrowed(Column value)
    {
        var pair = new Pair(value);
        if (pairing.Pairs.FindAll(other => !other.IsByName && other.Terms.Count > 0) is not [var only])
            return pair;
        pair.Terms.AddRange(only.Terms);
        if (FitsBetter(only.Value, value, only.Terms[0]))
            WarnOfOther(value, only.Value, only.Terms[0]);
        return pair;
    }

    private Pair AmongRivals(List<Pair> pairs)
    {
        if (pairs is [var only])
            return only;
        var ranked = pairs.OrderBy(pair => Rank(pair.Value)).ToList();
        var (best, next) = (Rank(ranked[0].Value), Rank(ranked[1].Value));
        if (best == 0 && next > 0)
            return ranked[0];

        var message =
            $"{Column.List(pairs.Select(pair => pair.Value))} could each be the value, for each has an uncertainty.";
        IEnumerable<Suggestion> suggestions = ranked.Select(Suggest);
        if (pairs.TrueForAll(pair => pair.Value.Numbers.Length == 1) && draft.Options.Transpose is null)
            suggestions = suggestions.Prepend(Sources.Transposition.Suggested);
        if (best == next || best > 2)
            throw draft.Refuse(Parameter.Value, $"{message} Set the parameter value to one of them.", suggestions);
        draft.Warn(Parameter.Value, $"{message} {ranked[0].Value.Subject} was used.", suggestions);
        return ranked[0];
    }

    private Suggestion Suggest(Pair pair) =>
        pair.Terms is [{ MayBeLimits: false, Heading.Role: not Role.InverseVariance } term]
        && !pair.Value.HoldsUncertainties
            ? draft.Choices.Uncertainty(pair.Value, term)
            : draft.Choices.Value(pair.Value);

    // A column without an uncertainty of its own may be the one that the chosen uncertainty is meant for.
    private Pair AgainstUnpairedValues(Pair pair)
    {
        var unpaired = pairing.Values.Except(pairing.Pairs.Select(other => other.Value)).OrderBy(Rank).ToList();
        if (
            pair.Value.Heading.Name == "x"
            && pair.Value.IsIndex
            && unpaired.Find(column => !column.Counts) is { } ordinate
        )
            throw Abscissa(pair.Value, ordinate, pair);
        if (unpaired is not [var rival, ..])
            return pair;

        var isCertain = pair.IsByName || pair.Terms.Count == 0 || Brackets(pair);
        if (isCertain)
            return Rank(rival) == 0 && Rank(pair.Value) > 0 ? throw Ambiguous(rival, pair) : pair;
        if (rival.Heading.Name == "x" && Rank(pair.Value) > 0 && (rival.IsIndex || pair.Value.Heading.Name == "y"))
            throw Abscissa(rival, pair.Value, pair);
        if (rival.Heading.IsGenericValue && pair.Value.Heading.IsGenericValue)
            throw Ambiguous(rival, pair);
        return Rank(rival) < Math.Min(Rank(pair.Value), 3)
            ? AgainstNamedValue(pair, rival)
            : AgainstOthers(pair, unpaired);
    }

    private static bool Brackets(Pair pair) =>
        pair.Terms is [{ MayBeLimits: true } term] && Evidence.Bracket(term.Minus!, pair.Value, term.Plus);

    // As in "value, temperature, error", or "mean age, beta, se".
    private Pair AgainstNamedValue(Pair beside, Column headed)
    {
        var term = beside.Terms[0];
        var moved = new Pair(headed);
        moved.Terms.AddRange(beside.Terms);
        var besideFits = FitsBetter(beside.Value, headed, term);
        if (!besideFits && (headed.Heading.IsGenericValue || beside.Value.Heading.IsCircumstance))
            return moved;
        var (chosen, other) = besideFits && !headed.Heading.IsGenericValue ? (beside, moved) : (moved, beside);
        WarnOfOther(chosen.Value, other.Value, term);
        return chosen;
    }

    private Pair AgainstOthers(Pair pair, List<Column> unpaired)
    {
        if (Rank(pair.Value) < 3)
            return pair;
        var term = pair.Terms[0];
        var others = unpaired.Where(column =>
            !column.IsIndex && !column.Heading.IsCircumstance && !Evidence.LooksLikeTime(column)
        );
        if (others.MinBy(column => draft.Misfit(column, term)) is not { } best)
            return pair;

        // In "result, random part, syst" the column beside the uncertainty is an uncertainty itself.
        var left = others.FirstOrDefault(column => column.Index == pair.Value.Index - 1);
        var isLikeTerm = pair.Value.HoldsSizes && term.Plus.Size > 0.1 * pair.Value.Size;
        if (
            left is not null
            && isLikeTerm
            && Evidence.Misfit(left, pair.Value.ByRow, draft.Group) < Evidence.OrdinaryMisfit
            && left.Size > 2 * pair.Value.Size
        )
            throw draft.Refuse(
                Parameter.Value,
                $"{pair.Value} may be the values, or another uncertainty of {left}. {SayWhich}",
                draft.Alternatives.For(left).Take(3).Append(Suggest(pair))
            );

        var isOdd = pair.Value.Heading.IsCircumstance || pair.Value.IsWhole != term.Plus.IsWhole;
        if (isOdd || FitsBetter(best, pair.Value, term) || draft.Misfit(pair.Value, term) > Evidence.OrdinaryMisfit)
            throw draft.Refuse(
                Parameter.Value,
                $"no header says whether {term} belongs to {best} or to {pair.Value}. {SayWhich}",
                others
                    .Append(pair.Value)
                    .OrderBy(column => draft.Misfit(column, term))
                    .Select(column => Suggest(column, term))
            );
        return pair;
    }

    private bool FitsBetter(Column first, Column second, Term term) =>
        !first.Heading.IsCircumstance && draft.Misfit(first, term) + 1 < draft.Misfit(second, term);

    private Suggestion Suggest(Column value, Term term) =>
        term.MayBeLimits || pairing.Terms.Count > 1
            ? draft.Choices.Value(value)
            : draft.Choices.Uncertainty(value, term);

    private void WarnOfOther(Column chosen, Column other, Term term) =>
        draft.Warn(
            Parameter.Value,
            $"{term} was used with {chosen}, but may belong to {other}.",
            draft.Choices.Uncertainty(chosen, term),
            draft.Choices.Uncertainty(other, term)
        );

    // x heads the values, but also R's row numbers and the first column of x, y, error.
    private TableRefusedException Abscissa(Column x, Column other, Pair pair) =>
        draft.Refuse(
            Parameter.Value,
            $"{x} may be an index or an abscissa, and {other} the values. Set the parameter value to one of them.",
            new[] { other, x }.Select(value =>
                pair.Terms is [var term, ..] ? Suggest(value, term) : draft.Choices.Value(value)
            )
        );

    private TableRefusedException Ambiguous(Column rival, Pair pair) =>
        draft.Refuse(
            Parameter.Value,
            $"{Column.List(new[] { rival, pair.Value }.OrderBy(column => column.Index))} could each be the value. "
                + "Set the parameter value to one of them.",
            Suggest(pair),
            draft.Choices.Value(rival)
        );

    // Only the value may go by an unknown name beside a known uncertainty: an unknown column beside a value could be
    // anything.
    private Plan WithoutUncertaintyHeader()
    {
        var headed = pairing.Values.FindAll(column => column.Heading.Role == Role.Value);
        var value =
            headed.Count == 1 ? headed[0]
            : pairing.Values is [{ IsIndex: false } only] ? only
            : null;
        if (value is not null && named.Terms.Length == 0)
            return Unweighted(value);
        if (
            named.Form is null
            && headed.Count == 0
            && pairing.Values is [{ IsIndex: false } first, { IsIndex: false } second]
        )
            return new Plan(draft.Preview, first, Form.Terms, [new Term(second)]) { IsGuessed = true };
        throw Missing(Parameter.Value, null);
    }

    private Plan Unweighted(Column value) =>
        draft.Options.Unweighted
            ? new Plan(draft.Preview, value, Form.None, [])
            : throw Missing(Parameter.Uncertainty, value);

    private TableRefusedException Missing(string role, Column? value)
    {
        var numeric = Array.FindAll(draft.Preview.Columns, column => column.IsNumeric);
        var seen = numeric.Length == 0 ? "No column holds numbers" : $"Numbers stand in {Column.List(numeric)}";
        var cells = draft
            .Preview.Columns.Where(column => !column.IsNumeric && column.Index > 0)
            .SelectMany(column => column.Filled);
        if (cells.FirstOrDefault(cell => cell.IsMeantAsNumber) is { Text: not null } failed)
            seen += $", and {failed.Quoted} is not a number";
        var remedy =
            value is not null && numeric.Length == 1
                ? "If there is none, set the parameter unweighted to true."
                : SayWhich;
        return draft.Refuse(
            role,
            $"no header says which column is the {role}. {seen}. {remedy}",
            draft.Alternatives.For(value)
        );
    }
}
