using CommonMean.Tables.Headers;
using CommonMean.Tables.Layout;

namespace CommonMean.Tables.Plans;

/// <summary>The readings whose uncertainty a header or the caller names, each with its clues.</summary>
internal sealed class HeadedCandidates(FreeColumns free, Pairing pairing, ValueEvidence evidence)
{
    private readonly TableOptions options = free.Options;

    public IEnumerable<Candidate> OfHeaders() =>
        from pair in pairing.Pairs
        from value in evidence.OwnersOf(pair)
        from way in OfSizes(value, pair).Concat(OfLimits(value, pair))
        from candidate in Examine(evidence.WeighOwner(way, pair), way.Terms.Length == pair.Sizes.Length, [])
        select candidate;

    public IEnumerable<Candidate> OfCaller(GivenReading given)
    {
        var pair = pairing.Pairs.Find(one => one.Value == given.Value || one.All.Intersect(given.Terms).Any());
        IEnumerable<Candidate> ways =
            given.Value is { } value ? [given.With(value).With(Clue.Stated)]
            : pair is null ? []
            : evidence.OwnersOf(pair).Select(owner => evidence.WeighOwner(given.With(owner), pair));
        var passedOver = (pair?.All ?? []).Except(given.Terms).Where(term => term.Heading.IsComponent);
        return ways.SelectMany(way => Examine(way, isWhole: true, [.. passedOver.SelectMany(term => term.Columns)]));
    }

    private IEnumerable<Candidate> OfSizes(Column value, Pair pair)
    {
        var sizes = pair.Sizes;
        foreach (var term in sizes)
        {
            var isOneSide = term is { Minus: null, Heading: { Side: not Side.None } };
            yield return Candidate
                .Of(value, term)
                .If(pair.AreComponents, Clue.LeavesOutComponent)
                .If(!pair.IsPlainlyHeaded(term) && sizes.Any(pair.IsPlainlyHeaded), Clue.VaguerHeader)
                .If(!term.Heading.IsTotal && sizes.Any(other => other.Heading.IsTotal), Clue.NotTheTotal)
                .If(sizes.Length > 1 && term.Heading.IsExternal, Clue.External)
                .If(sizes.Length == 1 && isOneSide && term.Plus != value, Clue.LoneSide)
                .If(pair.Limits.Any(limits => IsHalfOf(term, limits)), Clue.HalfOfInterval);
        }

        var parts = sizes.Where(term => pair.AreComponents || term.Heading is { IsTotal: false, IsExpanded: false });
        if (parts.Count() > 1 && options[Role.Components] is null)
            yield return Candidate
                .Of(value, [.. parts.OrderBy(term => term.Plus.Index)])
                .If(!pair.AreComponents, Clue.UnheadedParts)
                .If(pair.AreComponents && !value.HoldsUncertainties && MayCountTwice(sizes), Clue.MayCountTwice);

        // The Exoplanet Archive heads the two sides err1 and err2.
        if (sizes is [{ Minus: null } upper, { Minus: null } lower] && upper.Heading.IsNumberedLike(lower.Heading))
            yield return Candidate.Of(value, new Term(upper.Plus, lower.Plus)).With(Clue.UnheadedParts);
    }

    // Geochronologists head "2s sys" an uncertainty that holds the random one too.
    private static bool MayCountTwice(Term[] terms) =>
        !terms.Any(term => term.Heading.IsStatistical)
        && Array.Find(terms, term => !term.Heading.IsSystematic) is { } random
        && Relations.IsNeverSmaller(terms.First(term => term.Heading.IsSystematic).Plus, random.Plus);

    private bool IsHalfOf(Term term, Term limits)
    {
        var isScaleStated = term.Heading is { IsStandard: true } or { IsDeviation: true } or { Factor: not null };
        var halves = limits.Plus.ByRow.Zip(limits.Minus!.ByRow, (upper, lower) => (upper - lower) / 2);
        return !isScaleStated && options.CoverageFactor is null && Relations.Agree(term.Plus.ByRow, halves);
    }

    private List<Candidate> OfLimits(Column value, Pair pair)
    {
        if (value.HoldsUncertainties || pair.Limits.MaxBy(one => one.Heading.NamesLimit) is not { } term)
            return [];
        var asSides = Candidate.Of(value, term).If(pair.Sizes.Length > 0, Clue.RepeatsUncertainty);
        var areSigned = HeaderSides.HasSign(term.Heading) || Relations.AreSigned(term.Plus, term.Minus!);
        if (!Relations.Brackets(term, value))
            return [asSides.If(!areSigned, Clue.UnsignedSides)];
        var intervals = asSides.AsIntervals(options).ToList();
        var mayBeSides = intervals.Count > 1 && !Relations.Resemble(value, term.Plus);
        return mayBeSides ? [.. intervals, asSides.With(Clue.LimitsAsSides)] : intervals;
    }

    // The candidate, and the same with the further columns that may be parts of its uncertainty.
    private Candidate[] Examine(Candidate stated, bool isWhole, Column[] headed)
    {
        if (stated.Form != UncertaintyForm.Terms || stated.Value.HoldsIntervals)
            return [stated];
        var (value, first) = (stated.Value, stated.Terms[0]);
        var mayBeLimit = Relations.Resemble(value, first.Plus) || first is { Minus: null, Heading.Side: not Side.None };
        stated = stated.If(mayBeLimit && free.LimitsOf(value)?.Columns.Contains(first.Plus) == true, Clue.IsLimit);
        if (!isWhole || options[Role.Components] is not null)
            return [stated];

        Column[] further = [.. headed.Union(pairing.NeighboursOf(stated)).OrderBy(column => column.Index)];
        var isTotal = Relations.IsSumOf(first.Plus, further) || Relations.IsSumOf(first.Plus, headed);
        if (further.Length == 0 || isTotal || (first.Heading.IsTotal && headed.Length == further.Length))
            return [stated];

        var extended = stated.Adding(further);

        // A systematic part is seldom the whole.
        var isSystematic = stated.Terms.All(term => term.Heading is { IsSystematic: true, IsTotal: false });
        if (isSystematic && headed.Length == 0 && options.Uncertainty is null)
            return [extended[0], stated.With(Clue.UnheadedParts)];
        var instead = stated with { Terms = [HeadedTerms.JoinSides(further)[0]], HasComponents = false };
        var rivals = extended.Append(instead.With(Clue.VaguerHeader));
        return [stated, .. rivals.Select(rival => rival.With(Clue.UnheadedParts))];
    }
}
