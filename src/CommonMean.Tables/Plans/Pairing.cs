using CommonMean.Tables.Headers;
using CommonMean.Tables.Layout;

namespace CommonMean.Tables.Plans;

/// <summary>Gives each headed uncertainty to a column of values: by name, or else by standing beside it.</summary>
internal sealed class Pairing
{
    private readonly FreeColumns free;
    private readonly ILookup<string, Column> valuesByName;
    private readonly HashSet<Column> spare;

    public Pairing(FreeColumns free, GivenReading given)
    {
        this.free = free;
        List<Column> columns = [.. free.All.Append(given.Value).OfType<Column>().OrderBy(column => column.Index)];
        List<Term> terms =
        [
            .. given.Terms.Where(term => term.Plus != given.Value),
            .. new HeadedTerms(columns).Among(free.All),
        ];
        Values = ValuesAmong([.. columns.Except(terms.SelectMany(term => term.Columns))], terms, given.Value);
        valuesByName = Values.Where(value => value.Heading.Name.Length > 0).ToLookup(value => value.Heading.Name);

        var named = terms.ToDictionary(term => term, Named);

        // In "u, Pb, u, Cd" each uncertainty stands before its value.
        var unnamed = terms.FindAll(term => named[term] is null && term.Heading.IsExact);
        var mayLead = unnamed.Count > 1 && EndsInValue(unnamed) && unnamed.Exists(term => IsStray(term, given));
        var leads = mayLead && unnamed.TrueForAll(term => term.Heading.Name == unnamed[0].Heading.Name);
        var byOwner = terms.ToLookup(term => named[term] ?? (leads ? After(term) : null) ?? Beside(term));
        foreach (var value in Values.Where(value => value.HoldsUncertainties || byOwner.Contains(value)))
        {
            // An uncertainty that stands before all values belongs to the first only if that has no other.
            var hasOther = !mayLead && byOwner[value].Any(term => term.Plus.Index > Values[0].Index);
            Term[] kept = [.. byOwner[value].Where(term => !(hasOther && named[term] is null && IsStray(term, given)))];
            Pairs.Add(new Pair(value, kept, kept.Any(term => named[term] is not null), free));
        }

        Unpaired = [.. Values.Except(Pairs.Select(pair => pair.Value))];
        spare = [.. free.All.Except(Pairs.SelectMany(pair => pair.Columns))];
    }

    /// <summary>The columns that could hold the values, from left to right.</summary>
    public List<Column> Values { get; }

    public List<Pair> Pairs { get; } = [];

    /// <summary>Those of the values that have no uncertainty of their own.</summary>
    public List<Column> Unpaired { get; }

    /// <summary>Whether it has no role and is in no pair.</summary>
    public bool IsSpare(Column column) => spare.Contains(column);

    /// <summary>The spare columns that stand next to the uncertainty, and are written like it.</summary>
    public IEnumerable<Column> NeighboursOf(Candidate reading)
    {
        var (columns, last) = (free.Preview.Columns, reading.TermColumns.Max(column => column.Index));
        var owner = Pairs.Find(pair => pair.All.Contains(reading.Terms[0]))?.Value;
        var between = columns.Take(last).Skip(reading.Value.Index + 1).Take(Relations.Reach).Where(IsLike);
        return between.Concat(columns.Skip(last + 1).Take(Relations.Reach).TakeWhile(IsLike));

        bool IsLike(Column column) =>
            (IsSpare(column) || column == owner)
            && column != reading.Value
            && Relations.IsLikeUncertainty(column, reading.Value, reading.Terms[0]);
    }

    private List<Column> ValuesAmong(List<Column> columns, List<Term> terms, Column? given)
    {
        var stems = terms.Select(term => string.Concat(term.Heading.Stem)).ToHashSet();
        var termAt = terms.ToLookup(term => term.Plus.Index, term => term.Plus);
        var values = columns.FindAll(column =>
            column == given || column.HoldsUncertainties || MayBeValue(column) || IsNamed(column)
        );
        var isKnown =
            given is not null || values.Count == 1 || values.Exists(column => column.Heading.Role == Role.Value);
        return isKnown
            ? values
            :
            [
                .. values
                    .Union(columns.Where(one => HeadedTerms.IsUnreadable(one, Role.Value)))
                    .OrderBy(one => one.Index),
            ];

        // A weight or a date is a value if an uncertainty is named after it.
        bool IsNamed(Column column) =>
            column is { IsNumeric: true, Heading.Role: Role.Bookkeeping } && stems.Contains(column.Heading.Name);

        // An uncertainty's header that was found to mean something else may head values.
        bool MayBeValue(Column column) =>
            column is { IsNumeric: true, Heading.Role: Role.Value or Role.None or Role.Uncertainty }
            && !(column.IsRowNames && free.Preview.Header is not null)
            && !termAt[column.Index + 1].Any(next => Relations.IsSquareOf(column, next));
    }

    private bool EndsInValue(List<Term> terms) => terms.TrueForAll(term => After(term) is not null);

    private Column? After(Term term) => Values.Find(value => value.Index > term.Plus.Index && !value.HoldsCodes);

    private bool IsStray(Term term, GivenReading given) =>
        term.Plus.Index < Values[0].Index && !term.Heading.IsSystematic && !given.Terms.Contains(term);

    private Column? Beside(Term term)
    {
        var (first, last) = (term.Columns.Min(column => column.Index), term.Columns.Max(column => column.Index));
        var between = term.MayBeLimits ? Values.Find(value => value.Index > first && value.Index < last) : null;
        return between
            ?? Values.FindLast(value => value.Index < first && !value.HoldsCodes)
            ?? After(term)
            ?? Values.MinBy(value => Math.Abs(value.Index - first));
    }

    private Column? Named(Term term)
    {
        free.Options.Cancellation.ThrowIfCancellationRequested();
        var heading = term.Heading;
        var stem = string.Concat(heading.Stem.Where(word => term.Minus?.Heading.Stem.Contains(word) ?? true));
        IEnumerable<Column>[] surestFirst =
        [
            valuesByName[stem],
            heading.WithoutAffix.SelectMany(name => valuesByName[name]),
            valuesByName[new Heading(heading.Unit ?? "").Name].Where(value => value.Heading.Unit != heading.Unit),
            Relations
                .Near(Values, term.Plus)
                .Where(value => stem.Length > 0 && heading.Stem.All(value.Heading.Words.Contains)),
        ];
        var beside = Beside(term);
        var found = surestFirst.FirstOrDefault(values => values.Any()) ?? [];
        return found.MinBy(value => value == beside ? 0 : Math.Abs(value.Index - term.Plus.Index));
    }
}
