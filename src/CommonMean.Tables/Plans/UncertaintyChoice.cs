using CommonMean.Tables.Headers;
using CommonMean.Tables.Layout;

namespace CommonMean.Tables.Plans;

/// <summary>Decides what the uncertainties that belong to a value are: one, two sides, limits or components.</summary>
internal sealed class UncertaintyChoice(Draft draft, Column value)
{
    private Choices Choices => draft.Choices;

    public Plan Choose(List<Term> all)
    {
        // An interval beside an uncertainty says the same again.
        var terms = all.FindAll(term => !term.MayBeLimits && !IsFactorColumn(term, all));
        if (value.HoldsUncertainties)
            return BesideCells(terms);
        if (terms.Count == 0)
            return OfLimits(all);
        if (terms is [var only])
            return only.Minus is null && only.Heading is { Side: not Side.None, IsGenericValue: false }
                ? throw LoneSide(only)
                : Single(only);
        return OfComponents(terms) ?? OfEquals(terms) ?? AmongRivals(terms);
    }

    /// <summary>Whether the column is the root of the sum of the squares of the others.</summary>
    public static bool IsSumOf(Column total, IReadOnlyList<Column> parts)
    {
        var sums = total.ByRow.Select((_, row) => Math.Sqrt(parts.Sum(part => part.ByRow[row] * part.ByRow[row])));
        return parts.Count > 1 && Evidence.Agree(total.ByRow, sums);
    }

    // "Sigma level" heads a factor. The audit asks about it.
    private static bool IsFactorColumn(Term term, List<Term> all) =>
        all.Count > 1
        && !term.Heading.IsExact
        && term.Plus.Numbers.Length > 0
        && term.Plus.Numbers.All(k => k is 1 or 2 or 3 or 1.96)
        && term.Heading.Stem.Length > 0;

    private Plan Single(Term term) =>
        new(draft.Preview, value, term.Heading.Role == Role.InverseVariance ? Form.Weight : Form.Terms, [term]);

    private Plan Components(IEnumerable<Term> terms) =>
        new(draft.Preview, value, Form.Terms, [.. terms.OrderBy(term => term.Plus.Index)]) { HasComponents = true };

    private TableRefusedException LoneSide(Term side) =>
        draft.Refuse(
            Parameter.Uncertainty,
            $"{side} seems to be one side of an uncertainty or an interval, and no header names the other. "
                + "Set uncertaintyPlus and uncertaintyMinus, or lower and upper, or uncertainty.",
            draft.Alternatives.For(value)
        );

    private Plan BesideCells(List<Term> terms)
    {
        var own = new Term(value);
        if (terms.Count == 0 || value.HoldsIntervals || Parameter.IsNone(draft.Options.Components))
            return Single(own);
        if (terms.TrueForAll(term => term.Heading is { IsSystematic: true, IsTotal: false }))
            return Components(terms.Prepend(own));

        var suggestions = terms.Select(term => Choices.Only(value, term)).Prepend(Choices.Only(value, own));
        suggestions = suggestions.Append(Choices.Components(value, terms.Prepend(own)));
        var message = $"{value} holds uncertainties too, beside {terms[0]}.";
        if (terms.Exists(term => term.Heading.IsExact))
            throw draft.Refuse(
                Parameter.Uncertainty,
                $"{message} Set the parameter uncertainty to one of them.",
                suggestions
            );
        draft.Warn(Parameter.Uncertainty, $"{message} Its own were used.", suggestions);
        return Single(own);
    }

    private Plan OfLimits(List<Term> all)
    {
        var limits = all.FindAll(term => term.MayBeLimits);
        var term = limits.Find(one => one.Heading.NamesLimit) ?? limits.FirstOrDefault() ?? all[0];
        if (!term.MayBeLimits)
            return Single(term);
        var asSides = Choices.Sides(value, term);
        if (term.Plus != term.Minus && !Evidence.Bracket(term.Minus!, value, term.Plus))
        {
            var hasSigns =
                term.Heading.Text.Contains('+')
                || term.Heading.Words.Contains("plus")
                || term.Heading.Text is ['E', '_', ..];
            if (!hasSigns && !Pairing.AreSigned(term.Plus, term.Minus!))
                draft.Warn(
                    Parameter.UncertaintyPlus,
                    $"the values do not lie between {term}, so these were read as two sides of an uncertainty.",
                    asSides
                );
            return Single(term);
        }

        var isStated = term.Heading.NamesLimit || HeaderSides.Quantile(term.Heading.Text) is not null;
        if (!isStated && draft.Options.IntervalLevel is null)
            draft.Warn(
                Parameter.IntervalLevel,
                $"{term} were read as the limits of a 95% interval, but no header gives their level.",
                Choices.Intervals(value, term).Concat(Evidence.Resemble(value, term.Plus) ? [] : [asSides])
            );
        return new Plan(draft.Preview, value, Form.Interval, [term]);
    }

    private Plan? OfComponents(List<Term> terms)
    {
        var total = terms.Find(term =>
            IsSumOf(term.Plus, [.. terms.Where(other => other != term).Select(other => other.Plus)])
        );
        if (total is not null)
            return Single(total);

        var parts = terms.FindAll(term => term.Heading is { IsStatistical: true } or { IsSystematic: true });
        var hasStatistical = parts.Exists(term => term.Heading.IsStatistical);
        var hasTotal = terms.Exists(term => term.Heading.IsTotal);
        var plain = terms.Except(parts).ToList();
        var isClear = hasStatistical ? !plain.Exists(term => term.Heading.IsExact) : plain.Count <= 1;
        if (
            !parts.Exists(term => term.Heading.IsSystematic)
            || hasTotal
            || !isClear
            || Parameter.IsNone(draft.Options.Components)
        )
            return null;

        // Geochronologists head "2s sys" an uncertainty that holds the random one too.
        var mayHoldOther =
            !hasStatistical
            && plain is [var random]
            && parts[0].Plus.ByRow.Zip(random.Plus.ByRow).All(row => !(row.First < row.Second));
        if (mayHoldOther)
            draft.Warn(
                Parameter.Components,
                $"{parts[0]} was added to {plain[0]} in quadrature. It is never the smaller, so it may hold that "
                    + "already.",
                terms.Select(term => Choices.Only(value, term)).Prepend(Choices.Components(value, terms))
            );
        return Components(terms);
    }

    // One uncertainty may be given several times over: as u and U, absolute and relative, or as sd and se.
    private Plan? OfEquals(List<Term> terms)
    {
        var ordered = terms.OrderBy(Indirectness).ToList();
        var first = StandardSizes(ordered[0]);
        var areEqual = ordered.Skip(1).All(term => Evidence.Agree(first, StandardSizes(term)));
        return areEqual
            ? Single(
                ordered.Find(term => term.Heading.IsExact && terms.Count(one => one.Heading.IsExact) == 1) ?? ordered[0]
            )
            : null;

        static int Indirectness(Term term) =>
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
        var isPercent = heading.IsPercent || term.Plus.IsPercent;
        var scale = new Scale(isPercent ? UncertaintyScale.Percent : UncertaintyScale.Absolute)
        {
            IsVariance = heading.IsVariance,
        };
        var factors = heading.IsExpanded ? draft.Headed(Role.CoverageFactor).FirstOrDefault() : null;
        var sizes = heading.IsDeviation ? draft.Headed(Role.SampleSize).FirstOrDefault() : null;
        return [.. Evidence.Sizes(value, term, scale).Select((size, row) => size / Divisor(row))];

        double Divisor(int row) =>
            (factors?.ByRow[row] ?? heading.Factor ?? (heading.IsExpanded ? 2 : 1)) * Math.Sqrt(sizes?.ByRow[row] ?? 1);
    }

    private Plan AmongRivals(List<Term> terms)
    {
        var ranked = terms.OrderBy(term => !term.Heading.IsExact).ThenBy(term => !term.Heading.IsTotal).ToList();
        var suggestions = ranked.Take(Suggestion.MaxCount - 2).Select(term => Choices.Only(value, term)).ToList();
        var parts = terms.FindAll(term => term.Heading is { IsTotal: false, IsExpanded: false });
        if (parts.Count > 1)
            suggestions.Add(Choices.Components(value, parts));
        if (
            terms is [{ Minus: null } upper, { Minus: null } lower]
            && Alternatives.AreNumberedAlike(upper.Plus, lower.Plus)
        )
            suggestions.Add(Choices.Sides(value, new Term(upper.Plus, lower.Plus)));

        var message = $"{Column.List(terms.SelectMany(term => term.Columns))} could each be the uncertainty.";
        if (terms.Count(term => term.Heading.IsExact) != 1 || terms.Exists(term => term.Minus is not null))
            throw draft.Refuse(
                Parameter.Uncertainty,
                $"{message} Set the parameter uncertainty to one of them, or components to several.",
                suggestions
            );
        draft.Warn(Parameter.Uncertainty, $"{message} Only {ranked[0]} was used.", suggestions);
        return Single(ranked[0]);
    }
}
