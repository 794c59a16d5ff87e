using System.Buffers;
using CommonMean.Tables.Cells;
using CommonMean.Tables.Layout;

namespace CommonMean.Tables.Filtering;

/// <summary>A column that picks rows: by yes and no, or by holding a text.</summary>
internal sealed record RowFilter(Column Column, string? Text = null)
{
    /// <summary>What an empty cell of a yes/no column means; null if that is unclear.</summary>
    public bool? IfEmpty { get; init; }

    /// <summary>Whether words such as ok and drop judge the row itself, and are no mere yes and no.</summary>
    public bool HoldsJudgements { get; } =
        Column.Heading.Role == Role.Exclude || Column.Filled.Any(cell => VerdictWords.Dismisses(cell.Text));

    public bool Matches(Cell cell) => Text is not null && Matches(cell.Text.AsSpan());

    /// <summary>The filter must have a text.</summary>
    public bool Matches(ReadOnlySpan<char> text) => text.Equals(Text, StringComparison.OrdinalIgnoreCase);
}

/// <summary>The filters of one of the parameters where, include and exclude. All of them apply.</summary>
internal sealed record Filters(Role Role, RowFilter[] All, ColumnNames Names)
{
    private static readonly SearchValues<char> Comparisons = SearchValues.Create("!<>≠≤≥~");

    /// <summary>Whether the caller gave them, and not a header.</summary>
    public bool AreGiven { get; private init; }

    public IEnumerable<Column> Columns => All.Select(filter => filter.Column).Distinct();

    public IEnumerable<Column> TextColumns => All.Where(one => one.Text is not null).Select(one => one.Column);

    public static Filters Parse(Role role, string? given, ColumnNames names)
    {
        List<RowFilter> all = [];
        foreach (var item in given is null ? [] : Items(given, names))
        {
            if (ParseOne(role, item, names, given!) is { } filter)
                all.Add(filter);
            else
                all.Clear();
        }

        return new(role, [.. all.Distinct()], names) { AreGiven = given is not null };
    }

    /// <summary>Whether the column only ever says yes, so that an empty cell may well mean no.</summary>
    public static bool IsOnlyTicked(Column column) => column.All(cell => VerdictWords.Of(cell.Text) == true);

    /// <summary>The same filters, said outright.</summary>
    public Suggestion Keeping(string description) => Suggestion.To(description, Role.Name, ToString());

    public Suggestion Adding(string description, RowFilter filter) =>
        Suggestion.To(description, Role.Name, Spell([.. All, filter]));

    /// <summary>
    /// The other filters stay. It holds whether it takes the parameter's place, or is added after it.
    /// </summary>
    public Suggestion Replacing(string description, RowFilter old, RowFilter? replacement)
    {
        RowFilter[] kept = [.. All.Select(filter => filter == old ? replacement : filter).OfType<RowFilter>()];
        var reset = AreGiven && kept.Length > 0 ? Parameter.None + Parameter.FilterSeparator : "";
        return Suggestion.To(description, Role.Name, reset + Spell(kept));
    }

    /// <summary>The parameter's text.</summary>
    public override string ToString() => Spell(All);

    // The separator belongs to a text unless a filter follows it.
    private static List<string> Items(string given, ColumnNames names)
    {
        List<string> items = [];
        foreach (var piece in Parameter.SplitFilters(given))
        {
            var isFilter = piece.Contains('=') || Parameter.IsNone(piece) || names.Knows(piece);
            if (!isFilter && items is [.., var last] && last.Contains('='))
                items[^1] += Parameter.FilterSeparator + piece;
            else
                items.Add(piece);
        }

        return items;
    }

    private static RowFilter? ParseOne(Role role, string item, ColumnNames names, string given)
    {
        RefuseComparison(role, item, names);
        if (!names.Knows(item) && item.Contains('='))
        {
            // A header may hold the sign too, as U (k=2) does.
            var signs = Enumerable.Range(0, item.Length).Where(i => item[i] == '=').Take(3).ToList();
            var sign = signs.FirstOrDefault(i => names.Knows(item[..i]), signs[0]);
            var text = item[(sign + 1)..].Trim();
            try
            {
                return names.Find(role, item[..sign]) is { } named ? new(named, text) : null;
            }
            catch (TableRefusedException refusal)
            {
                var suggestions = names.LikelyToHold(text, item[..sign]).Select(one => LookIn(one, text));
                throw new TableRefusedException(refusal.Fault with { Suggestions = Suggestion.Best(suggestions) });
            }
        }

        if (!names.Knows(item) && !Parameter.IsNone(item) && names.Holding(item) is [_, ..] holders)
            throw TableRefusedException.BadParameter(
                role.Name,
                $"{new Cell(item).Quoted} is no column, but a text in {Column.List(holders)}. Write it as column=text.",
                holders.Select(one => LookIn(one, item.Trim()))
            );
        if (names.Find(role, item) is not { } column)
            return null;
        if (role == Role.Where)
            throw TableRefusedException.BadParameter(
                role.Name,
                $"Give the text that {column} must hold, as in column=text."
            );
        return new(column) { IfEmpty = role == Role.Include && !IsOnlyTicked(column) };

        // The other filters stay.
        Suggestion LookIn(Column holder, string text) =>
            Suggestion.To(
                $"Look for it in {holder}",
                role.Name,
                string.Join(
                    Parameter.FilterSeparator,
                    Items(given, names).Select(one => one == item ? $"{names.Of(holder)}={text}" : one)
                )
            );
    }

    private static void RefuseComparison(Role role, string item, ColumnNames names)
    {
        var sign = item.AsSpan().IndexOfAny(Comparisons);
        var isFilter = names.Knows(item) || names.Knows(item.Split('=')[0]);
        if (sign > 0 && !isFilter && names.Knows(item[..sign]))
            throw TableRefusedException.BadParameter(
                role.Name,
                $"{new Cell(item).Quoted} is a comparison, but {role.Name} takes only =, as in column=text. "
                    + "To leave out the rows that have a text, use exclude=column=text."
            );
    }

    private string Spell(RowFilter[] filters) =>
        filters.Length == 0 ? Parameter.None : string.Join(Parameter.FilterSeparator, filters.Select(Spell));

    private string Spell(RowFilter filter) =>
        filter.Text is null ? Names.Of(filter.Column) : $"{Names.Of(filter.Column)}={filter.Text}";
}
