using CommonMean.Tables.Cells;

namespace CommonMean.Tables.Filtering;

/// <summary>Must be shown each row, until it is content because every text has been found.</summary>
internal sealed class FilterWatch(Action<Row> see, Func<bool> hasFoundAll)
{
    public bool IsContent { get; private set; } = hasFoundAll();

    public void See(Row row)
    {
        see(row);
        IsContent = hasFoundAll();
    }
}

/// <summary>Questions a filter's text that no row has, in any table of the file.</summary>
internal sealed class FilterCheck
{
    private readonly Dictionary<(Role Role, int Position), TextSearch> searches = [];

    // Several texts to include, as long as no row has had them all.
    private Filters? unmet;
    private bool isMet;

    /// <summary>Gives what must be shown each row of the table that these filters belong to.</summary>
    public FilterWatch Watch(params Filters[] lists)
    {
        List<(int Column, TextSearch Search)> watched = [];
        foreach (var filters in lists)
        {
            foreach (var (position, filter) in filters.All.Index().Where(one => one.Item.Text is not null))
            {
                searches.TryAdd((filters.Role, position), new TextSearch(filters, filter));
                watched.Add((filter.Column.Index, searches[(filters.Role, position)]));
            }
        }

        var include = Array.Find(lists, filters => filters.Role == Role.Include && filters.TextColumns.Count() > 1);
        unmet ??= include;
        return new(See, IsContent);

        bool IsContent() => (include is null || isMet) && watched.TrueForAll(one => one.Search.IsFound);

        void See(Row row)
        {
            if (include is not null && !isMet)
                isMet = HasAllTexts(include, row);
            foreach (var (column, search) in watched)
                search.See(row[column]);
        }
    }

    public IEnumerable<Doubt> Doubts()
    {
        var hasWhere = searches.Keys.Any(key => key.Role == Role.Where);
        List<Doubt> doubts = [.. searches.Values.Where(one => !one.IsFound).Select(one => one.Doubt(hasWhere))];
        if (doubts.Count > 0 || isMet || unmet is not { } filters)
            return doubts;
        const string Message =
            "No row has all the texts that include names, and all of them apply. "
            + "Leave one out, or exclude the other texts.";
        var without = filters
            .All.Where(one => one.Text is not null)
            .Select(one => filters.Replacing($"Do without {new Cell(one.Text!).Quoted}", one, null));
        return [DoubtRule.NoRowIncluded.Raise(Message, without)];
    }

    private static bool HasAllTexts(Filters filters, Row row) =>
        filters.All.All(one => one.Text is null || one.Matches(row[one.Column.Index]));

    private sealed class TextSearch(Filters filters, RowFilter filter)
    {
        private const int MaxKept = 1_000;
        private const int MaxListed = 12;
        private const int MaxLength = 200;

        // The first in the alphabet are kept, so that the order of the rows does not matter.
        private readonly SortedSet<string> texts = new(StringComparer.OrdinalIgnoreCase);

        public bool IsFound { get; private set; }

        public void See(Cell cell)
        {
            IsFound = IsFound || filter.Matches(cell);
            if (!IsFound && cell.Text.Length <= MaxLength && texts.Add(cell.Text) && texts.Count > MaxKept)
                texts.Remove(texts.Max!);
        }

        public Doubt Doubt(bool hasWhere)
        {
            var row = hasWhere && filters.Role == Role.Include ? "row that the parameter where keeps" : "row";
            var nearest = texts.OrderByDescending(Likeness).Take(MaxListed).ToList();
            var listed = string.Join(", ", nearest.Select(text => new Cell(text).Quoted));
            var more = texts.Count > MaxListed ? " and others" : "";
            var message =
                $"No {row} has {new Cell(filter.Text!).Quoted} in {filter.Column}, which holds {listed}{more}.";
            var corrections = nearest.Select(text =>
                filters.Replacing($"Take {new Cell(text).Quoted} in its place", filter, filter with { Text = text })
            );
            var without = filters.Replacing("Do without this filter", filter, null);
            var wouldExcludeAll = filters.Role == Role.Exclude && texts.Count == 1;
            var suggestions = corrections.Take(wouldExcludeAll ? 0 : Suggestion.MaxCount - 1).Append(without);
            return DoubtRule.TextNotFound(filters.Role).Raise(message, suggestions).At(filter.Column);
        }

        // The share of pairs of adjacent letters that the two texts have in common.
        private double Likeness(string text)
        {
            var (own, wanted) = (LetterPairs(text), LetterPairs(new Cell(filter.Text!).Short));
            return (double)own.Intersect(wanted).Count() / own.Union(wanted).Count();
        }

        private static List<(char, char)> LetterPairs(string text) =>
            [.. $" {text.ToUpperInvariant()}".Zip($"{text.ToUpperInvariant()} ")];
    }
}
