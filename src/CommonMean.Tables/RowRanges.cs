using System.Globalization;

namespace CommonMean.Tables;

/// <summary>Row numbers, written as in 3,7-9,20- or as none.</summary>
internal sealed class RowRanges
{
    public const int MaxCount = 1_000;

    private const int Open = int.MaxValue;

    // In order, and apart from each other.
    private readonly List<(int First, int Last)> ranges = [];

    private RowRanges(IEnumerable<(int First, int Last)> given)
    {
        foreach (var range in given.Order())
        {
            var touchesLast = ranges.Count > 0 && range.First - 1 <= ranges[^1].Last;
            if (touchesLast)
                ranges[^1] = (ranges[^1].First, Math.Max(ranges[^1].Last, range.Last));
            else
                ranges.Add(range);
        }
    }

    /// <summary>Whether it only cuts the end off the file, and so says nothing about the rows that stay.</summary>
    public bool OnlyCutsEnd => ranges is [(_, Open)];

    public static RowRanges Of(IEnumerable<int> rows) => new(rows.Select(row => (row, row)));

    public static RowRanges From(int row) => new([(row, Open)]);

    public static RowRanges Before(int row) => new([(1, row - 1)]);

    /// <summary>Null if the text is no such list.</summary>
    public static RowRanges? Parse(string text)
    {
        if (Parameter.IsNone(text))
            return new([]);
        var items = text.Split(',', StringSplitOptions.TrimEntries);
        var parsed = items.Take(MaxCount).Select(ParseRange).OfType<(int, int)>().ToList();
        return parsed.Count == items.Length ? new(parsed) : null;
    }

    public RowRanges With(RowRanges? other) => new(ranges.Concat(other?.ranges ?? []));

    /// <summary>The same rows of any file, with no open end.</summary>
    public RowRanges Closed() => new(ranges.Select(range => (range.First, Math.Min(range.Last, 999_999_999))));

    public bool Contains(int row)
    {
        var next = ~ranges.BinarySearch((row + 1, 0));
        return next > 0 && row <= ranges[next - 1].Last;
    }

    public override string ToString() => ranges.Count == 0 ? Parameter.None : string.Join(',', ranges.Select(Spell));

    private static string Spell((int First, int Last) range) =>
        range.Last == Open ? Invariant($"{range.First}-")
        : range.Last == range.First ? Invariant($"{range.First}")
        : Invariant($"{range.First}-{range.Last}");

    private static (int First, int Last)? ParseRange(string text)
    {
        var (first, last) = text.Split('-', StringSplitOptions.TrimEntries) switch
        {
            [var only] => (RowOf(only), RowOf(only)),
            [var from, ""] => (RowOf(from), Open),
            [var from, var to] => (RowOf(from), RowOf(to)),
            _ => (0, 0),
        };
        return first >= 1 && last >= first ? (first, last) : null;
    }

    private static int RowOf(string text) => int.TryParse(text, CultureInfo.InvariantCulture, out var row) ? row : 0;
}
