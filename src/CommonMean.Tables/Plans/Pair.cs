using CommonMean.Tables.Layout;

namespace CommonMean.Tables.Plans;

/// <summary>
/// A column of values, the headed uncertainties that belong to it, and how these relate to each other.
/// </summary>
internal sealed class Pair
{
    // More terms than this are not searched for a total, since that takes the square of their number.
    private const int MaxPartsOfTotal = 32;

    private readonly FreeColumns free;

    public Pair(Column value, Term[] terms, bool isByName, FreeColumns free)
    {
        (Value, this.free) = (value, free);
        All = terms.All(HoldsFactors) ? terms : Array.FindAll(terms, term => !HoldsFactors(term));
        IsByName = isByName || value.HoldsUncertainties;
        Limits = Array.FindAll(All, term => term.MayBeLimits);

        Term[] sizes = [.. All.Except(Limits)];
        if (value.HoldsUncertainties)
        {
            var hasOnlyCells = value.HoldsIntervals || Parameter.IsNone(free.Options[Role.Components]);
            Sizes = [new Term(value), .. hasOnlyCells ? [] : sizes];
            AreComponents =
                Sizes.Length > 1 && sizes.All(term => term.Heading is { IsSystematic: true, IsTotal: false });
            return;
        }

        var total = sizes.Length <= MaxPartsOfTotal ? Array.Find(sizes, term => IsTotalOf(term, sizes)) : null;
        AreComponents =
            total is null && AreHeadedAsComponents(sizes) && !Parameter.IsNone(free.Options[Role.Components]);
        var only = total ?? (AreComponents ? null : MostDirectOfEquals(sizes));
        Sizes = only is null ? sizes : [only];
    }

    public Column Value { get; }

    public Term[] All { get; }

    /// <summary>Whether a header or a cell ties the uncertainty to this value, and not only its place.</summary>
    public bool IsByName { get; }

    /// <summary>The terms that are uncertainties, without any that only restates the others.</summary>
    public Term[] Sizes { get; }

    /// <summary>The terms that may be the limits of an interval.</summary>
    public Term[] Limits { get; }

    /// <summary>Whether the headers say that the sizes are to be added.</summary>
    public bool AreComponents { get; }

    public IEnumerable<Column> Columns => All.SelectMany(term => term.Columns).Prepend(Value);

    /// <summary>Whether the term has a usual header, or stands in the value's own cells.</summary>
    public bool IsPlainlyHeaded(Term term) => term.Plus == Value || term.Heading.IsExact;

    // "Sigma level" heads a factor. The audit asks about it.
    private static bool HoldsFactors(Term term) =>
        term.Heading is { IsExact: false, Stem.Length: > 0 } && term.Plus.HoldsUsualFactors;

    private static bool IsTotalOf(Term total, Term[] all) =>
        Relations.IsSumOf(total.Plus, [.. all.Where(term => term != total).Select(term => term.Plus)]);

    private static bool AreHeadedAsComponents(Term[] terms)
    {
        var headings = Array.ConvertAll(terms, term => term.Heading);
        if (terms.Length < 2 || !headings.Any(one => one.IsSystematic) || headings.Any(one => one.IsTotal))
            return false;

        // One plain uncertainty may be the statistical part, unless another is called so.
        var plain = Array.FindAll(headings, one => !one.IsComponent);
        return headings.Any(one => one.IsStatistical) ? !plain.Any(one => one.IsExact) : plain.Length <= 1;
    }

    // One uncertainty may be given several times over: as u and U, absolute and relative, or as sd and se.
    private Term? MostDirectOfEquals(Term[] terms)
    {
        if (terms.Length < 2)
            return null;
        var ordered = terms.OrderBy(StepsFromStandard).ToList();
        var first = StandardSizes(ordered[0]);
        if (!ordered.Skip(1).All(term => Relations.Agree(first, StandardSizes(term))))
            return null;
        return ordered.FindAll(term => term.Heading.IsExact) is [var only] ? only : ordered[0];

        static int StepsFromStandard(Term term) =>
            new[]
            {
                term.Heading.IsExpanded,
                term.Heading.IsPercent,
                term.Heading.IsDeviation,
                term.Heading.IsVariance,
            }.Count(step => step);
    }

    private List<double> StandardSizes(Term term)
    {
        var heading = term.Heading;
        var factors = heading.IsExpanded ? free.Headed(Role.Factor).FirstOrDefault() : null;
        var counts = heading.IsDeviation ? free.Headed(Role.Size).FirstOrDefault() : null;
        var factor = heading.Factor ?? (heading.IsExpanded ? 2 : 1);
        var sizes = Scale.AsHeaded(Value, term).Sizes(Value, term);
        return
        [
            .. sizes.Select((size, row) => size / (factors?.ByRow[row] ?? factor) / Math.Sqrt(counts?.ByRow[row] ?? 1)),
        ];
    }
}
