using CommonMean.Tables.Layout;

namespace CommonMean.Tables.Plans;

/// <summary>Judges whether a column holds the values, and whether a headed uncertainty belongs to it.</summary>
internal sealed class ValueEvidence(Pairing pairing, ScatterFit fit, bool hasHeader, Column? given)
{
    // One column fits an uncertainty better than another if its misfit is less by this.
    private const double BetterFit = 1;

    // A column within this many times an uncertainty may be one itself.
    private const double LikeUncertainty = 10;

    private readonly List<Column> unpaired = pairing.Unpaired.FindAll(column => column.MayBeValues);
    private readonly List<Column> headed = pairing.Unpaired.FindAll(column =>
        column is { MayBeValues: true, Heading.Role: Role.Value }
    );
    private readonly bool hasOrdinate =
        pairing.Unpaired.Count > 0 && pairing.Values.Exists(one => one.Heading.Name == "y");

    /// <summary>Adds what the header and the cells of its value say.</summary>
    public Candidate Weigh(Candidate candidate)
    {
        var (value, heading) = (candidate.Value, candidate.Value.Heading);

        // x heads the values, but also R's row numbers and the first column of x, y, error.
        var isAbscissa = heading.Name == "x" && (value.IsIndex || (hasOrdinate && !candidate.Has(Clue.Paired)));
        var isTime = value.MayBeTime && candidate.Terms is [var term, ..] && IsTimeOrCount(value, term);
        return candidate
            .If(heading.IsGenericValue, Clue.GenericHeader)
            .If(heading is { Role: Role.Value, IsExact: true, IsGenericValue: false } && !isAbscissa, Clue.UsualHeader)
            .If(heading is { Role: Role.Value, IsExact: false }, Clue.WordForValue)
            .If(heading.IsCircumstance || isTime, Clue.Circumstance)
            .If(heading.Role != Role.Value && value.IsConstant, Clue.Constant);
    }

    /// <summary>
    /// Whether it looks like a time or a count, and the uncertainty does not show that it is neither.
    /// </summary>
    public bool IsTimeOrCount(Column value, Term term)
    {
        if (value.Heading.Role == Role.Value || value == given)
            return false;
        if (value.MayBeTime)
            return value.Decimals != term.Plus.Decimals || fit.Of(value, term).IsWiderThan(Scatter.Ordinary);
        var isSampleSize = term.Heading.IsDeviation && value.MayBeSampleSizes;
        return value.IsWhole && !term.Plus.IsWhole && (isSampleSize || fit.Of(value, term).Misfit > Scatter.Good);
    }

    /// <summary>The columns that the pair's uncertainty could belong to.</summary>
    public IEnumerable<Column> OwnersOf(Pair pair)
    {
        if (given is null)
            return RivalsOf(pair).Prepend(pair.Value);
        return given == pair.Value || (!pair.IsByName && pairing.Unpaired.Contains(given)) ? [given] : [];
    }

    /// <summary>Adds how surely the uncertainty, which is the pair's, belongs to the candidate's value.</summary>
    public Candidate WeighOwner(Candidate candidate, Pair pair)
    {
        var (value, term) = (candidate.Value, candidate.Terms[0]);
        var isTied = pair.IsByName || candidate.Form == UncertaintyForm.Interval;
        var others = RivalsOf(pair)
            .Where(one => one != value && one is { IsConstant: false, Heading.IsCircumstance: false })
            .ToList();

        // In "age, temperature, error" the uncertainty stands beside both.
        var isNextInLine =
            pair.Value.Heading.IsCircumstance && value.Index < pair.Value.Index && !others.Exists(IsBetween);
        var isPaired = (value == pair.Value || isNextInLine) && (hasHeader || pair.IsByName);
        candidate = candidate.With(Clue.Stated).If(isPaired, Clue.Paired);
        var mayBeOwner = !pair.Value.Heading.IsCircumstance;
        if (given is not null)
            return candidate.If(mayBeOwner && FitsBetter(pair.Value, value, term), Clue.FitsOwnerBetter);

        // As in "value, T, T_err", and in "value, mean, error".
        var hasGenericRival = headed.Exists(column => column != value && column.Heading.IsGenericValue);
        var isOutdone = isTied ? !value.Heading.IsGenericValue : value.Heading.IsGenericValue;
        candidate = candidate.If(isPaired && hasGenericRival && isOutdone, Clue.GenericHeaderElsewhere);
        if (value.Heading.Role == Role.Value || (isPaired && isTied))
            return candidate;
        return isPaired
            ? WeighAgainst(candidate, others)
            : candidate.With(Clue.MisfitOfRival.Times(fit.Of(value, term)));

        bool IsBetween(Column column) => column.Index > value.Index && column.Index < pair.Value.Index;
    }

    // The headed values and the nearest columns that have no uncertainty of their own.
    private IEnumerable<Column> RivalsOf(Pair pair) =>
        pair.IsByName
            ? []
            : headed
                .Take(Relations.Reach)
                .Union(Relations.Near(unpaired, pair.Value))
                .Where(column => !IsTimeOrCount(column, pair.All[0]));

    // Only its place speaks for this value.
    private Candidate WeighAgainst(Candidate candidate, List<Column> others)
    {
        var (value, term) = (candidate.Value, candidate.Terms[0]);
        if (others.Find(other => other.Heading.Role == Role.Value) is { } named)
        {
            var mayWin = !value.Heading.IsCircumstance && (named.Heading.Name != "x" || hasOrdinate);
            return candidate.With(mayWin && FitsBetter(value, named, term) ? Clue.FitsBetter : Clue.HeadedRival);
        }

        var scatter = fit.Of(value, term);
        var isOdd = value.IsWhole != term.Plus.IsWhole || scatter.Misfit > Scatter.Ordinary;
        var isUnconvincing =
            !value.Heading.IsCircumstance
            && others.Exists(other => isOdd || FitsBetter(other, value, term) || IsPartOf(other));
        return isUnconvincing ? candidate.With(Clue.Unconvincing).With(Clue.MisfitOfRival.Times(scatter)) : candidate;

        // In "result, spread, syst" the column beside the uncertainty is an uncertainty itself.
        bool IsPartOf(Column other) =>
            other.Index == value.Index - 1
            && other.Size > 2 * value.Size
            && Relations.AreWithin(value.Size, term.Plus.Size, LikeUncertainty)
            && fit.Of(other, new Term(value)).Misfit < Scatter.Ordinary;
    }

    private bool FitsBetter(Column first, Column second, Term term) =>
        fit.Of(first, term).Misfit + BetterFit < fit.Of(second, term).Misfit;
}
