using CommonMean.Tables.Headers;
using CommonMean.Tables.Layout;

namespace CommonMean.Tables.Plans;

/// <summary>A column of values with the uncertainties that belong to it.</summary>
internal sealed record Pair(Column Value)
{
    public List<Term> Terms { get; } = [];

    /// <summary>Whether an uncertainty's header names the value.</summary>
    public bool IsByName { get; set; }

    public IEnumerable<Column> Columns => Terms.SelectMany(term => term.Columns).Prepend(Value);
}

/// <summary>Gives each uncertainty to its value: by name, or else by standing beside it.</summary>
internal sealed class Pairing
{
    /// <param name="free">The columns that have no other role.</param>
    /// <param name="named">The terms that the caller named.</param>
    /// <param name="value">The column of values that the caller named.</param>
    public Pairing(List<Column> free, Term[] named, Column? value)
    {
        List<Term> terms = [.. named, .. SidePairs(free)];
        var rest = free.Except(terms.SelectMany(term => term.Columns)).ToList();
        var all = value is null ? rest : [.. rest, value];
        terms.AddRange(
            rest.Where(column => column.HoldsLimits && column.Heading.NamesLimit)
                .Select(column => new Term(column, column))
        );
        terms.AddRange(rest.Where(column => IsUncertainty(column, all)).Select(column => new Term(column)));
        if (terms.Count == 0)
            terms.AddRange(
                rest.Where(column => IsUnreadable(column, Role.Uncertainty)).Select(column => new Term(column))
            );
        Terms = terms;

        var candidates = all.Except(terms.SelectMany(term => term.Columns)).OrderBy(column => column.Index).ToList();
        Values = candidates.FindAll(column => column == value || MayBeValue(column));
        if (!Values.Exists(column => column == value || column.Heading.Role == Role.Value) && Values.Count != 1)
            Values.AddRange(candidates.Where(column => IsUnreadable(column, Role.Value)));

        Pairs = [.. Values.Where(column => column.HoldsUncertainties).Select(column => new Pair(column))];
        foreach (var term in terms.OrderBy(StandsBeforeAllValues))
            Assign(term, isNamed: named.Contains(term));
        Pairs.Sort((first, second) => first.Value.Index.CompareTo(second.Value.Index));
    }

    /// <summary>Every uncertainty that the table has.</summary>
    public List<Term> Terms { get; }

    /// <summary>The columns that could hold the values.</summary>
    public List<Column> Values { get; }

    public List<Pair> Pairs { get; }

    /// <summary>Joins the upper and lower sides among the columns, which leaves the others single.</summary>
    public static Term[] TermsOf(IReadOnlyList<Column> columns)
    {
        var pairs = SidePairs(columns);
        var single = columns.Except(pairs.SelectMany(pair => pair.Columns)).Select(column => new Term(column));
        return [.. pairs.Concat(single).OrderBy(term => term.Plus.Index)];
    }

    /// <summary>Whether the two are an upper and a lower side by the signs in their cells.</summary>
    public static bool AreSigned(Column upper, Column lower) =>
        upper.HoldsSizes
        && lower.IsNumeric
        && lower.All(cell => cell.Text[0] is '-' or '−' or '–')
        && (
            upper.All(cell => cell.Text[0] == '+') || (upper.Heading.NamesUncertainty && lower.Heading.NamesUncertainty)
        );

    private static List<Term> SidePairs(IReadOnlyList<Column> columns)
    {
        List<Term> pairs = [];
        var left = columns.Where(column => column.IsNumeric && !column.HoldsUncertainties).ToList();
        foreach (var upper in left.ToList())
        {
            var partners = left.Where(lower => lower != upper && AreSides(upper, lower));
            if (
                !left.Contains(upper) || partners.MinBy(lower => Math.Abs(lower.Index - upper.Index)) is not { } partner
            )
                continue;
            pairs.Add(new Term(upper, partner));
            left.Remove(upper);
            left.Remove(partner);
        }

        return pairs;
    }

    private static bool AreSides(Column upper, Column lower)
    {
        var (above, below) = (upper.Heading, lower.Heading);
        if (above.Side == Side.Upper && below.Side == Side.Lower)
            return above.WithoutSide == below.WithoutSide;

        // VizieR has E_ and e_ for the two errors, and B_ and b_ for the two limits.
        if (above.Text is ['E' or 'B', '_', ..] && below.Text is ['e' or 'b', '_', ..])
            return above.Text.Equals(below.Text, StringComparison.OrdinalIgnoreCase);
        var distance = Math.Abs(upper.Index - lower.Index);
        var quantiles = HeaderSides.Quantile(below.Text) is < 0.5 and var low
            ? low + HeaderSides.Quantile(above.Text)
            : 0;
        return (distance <= 2 && quantiles is > 0.999 and < 1.001) || (distance == 1 && AreSigned(upper, lower));
    }

    private static bool MayBeValue(Column column) =>
        column.HoldsUncertainties
        || column is { IsNumeric: true, Heading.Role: Role.Value }
        || (
            column
            is { IsNumeric: true, Heading.Role: Role.None }
                and not { CountsOverAgain: true, Counts: false }
                and not { Index: 0, Heading.Text: "", IsWhole: true }
        );

    // Such a column is taken all the same, so that its cells are reported.
    private static bool IsUnreadable(Column column, Role role) =>
        column is { IsNumeric: false, IsEmpty: false, Heading.IsExact: true } && column.Heading.Role == role;

    private static bool IsUncertainty(Column column, List<Column> all)
    {
        var heading = column.Heading;
        if (column.HoldsUncertainties || column.IsEmpty)
            return false;
        // Beside thorium, U is uranium.
        if (
            heading.Name is "u" or "eu" or "thu"
            && heading.Text.Contains('U')
            && all.Exists(other => other.Heading.Name is "th" or "thu")
        )
            return false;
        var isBareTotal = heading is { IsTotal: true, Stem: [] } && all.Exists(other => other.Heading.IsSystematic);
        if (heading.Role == Role.InverseVariance || (isBareTotal && column.HoldsSizes))
            return true;
        if (heading.Role == Role.Uncertainty)
            return column.IsNumeric || (heading.IsSystematic && column.Filled.Any(cell => cell.IsMeantAsNumber));
        return heading.Role is Role.None or Role.Value
            && column.HoldsSizes
            && all.Exists(value => IsAffixed(column, value));
    }

    // Se and Ce are elements beside S and C, so a single letter counts only in lower case, or after a break.
    private static bool IsAffixed(Column column, Column value)
    {
        var (name, stem) = (column.Heading.Name, value.Heading.Name);
        if (stem.Length == 0 || name.Length <= stem.Length || !value.IsNumeric)
            return false;
        if (name.EndsWith(stem, StringComparison.Ordinal) && Vocabulary.Affixes.Contains(name[..^stem.Length]))
        {
            var text = column.Heading.Text;
            return name.Length - stem.Length > 1 || char.IsLower(text[0]) || text is ['Δ', ..] or [_, '_' or ' ', ..];
        }

        if (!name.StartsWith(stem, StringComparison.Ordinal) || !Vocabulary.Affixes.Contains(name[stem.Length..]))
            return false;
        return name.Length - stem.Length > 1 || column.Heading.Words[^1].Length == 1;
    }

    private bool StandsBeforeAllValues(Term term) => Values.TrueForAll(value => value.Index > term.Plus.Index);

    private void Assign(Term term, bool isNamed)
    {
        var beside = Beside(term);
        var named = Named(term, beside);
        if ((named ?? beside) is not { } owner)
            return;
        var pair = Pairs.Find(known => known.Value == owner);
        var isStray = !isNamed && named is null && StandsBeforeAllValues(term) && !term.Heading.IsSystematic;
        if (isStray && pair?.Terms.Exists(other => !StandsBeforeAllValues(other)) == true)
            return;
        if (pair is null)
            Pairs.Add(pair = new Pair(owner));
        pair.Terms.Add(term);
        pair.IsByName |= named is not null;
    }

    private Column? Beside(Term term)
    {
        var position = term.Columns.Min(column => column.Index);
        var last = term.Columns.Max(column => column.Index);
        var between = term.MayBeLimits ? Values.Find(value => value.Index > position && value.Index < last) : null;
        return between
            ?? Values.FindLast(value => value.Index < position && !value.IsIndex)
            ?? Values.Find(value => value.Index > position)
            ?? Values.FindLast(value => value.Index < position);
    }

    private Column? Named(Term term, Column? beside)
    {
        var heading = term.Heading;
        var stem = string.Concat(heading.Stem);
        Predicate<Column>[] tests =
        [
            value => stem.Length > 0 && value.Heading.Name == stem,
            value =>
                IsAffixed(term.Plus, value) || (heading.Text is ['B', '_', ..] && $"b{value.Heading.Name}" == stem),
            value =>
                value.Heading.Name.Length > 0
                && value.Heading.Name == new Heading(heading.Unit ?? "").Name
                && heading.Unit != value.Heading.Unit,
            value => stem.Length > 0 && heading.Stem.All(value.Heading.Words.Contains),
        ];
        var found = tests.Select(Values.FindAll).FirstOrDefault(values => values.Count > 0) ?? [];
        return beside is not null && found.Contains(beside)
            ? beside
            : found.MinBy(value => Math.Abs(value.Index - term.Plus.Index));
    }
}
