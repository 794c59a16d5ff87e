using System.Collections;
using CommonMean.Tables.Cells;
using CommonMean.Tables.Rows;

namespace CommonMean.Tables;

/// <summary>
/// The rows of a series, which may be millions, with no object for each. Every row has a label and a quantity. Once
/// all are added, several threads may read it at once.
/// </summary>
/// <param name="capacity">The number of rows that will be added.</param>
internal sealed class SetColumns(int capacity) : IReadOnlyList<TableRow>
{
    private const int PageBytes = 1 << 16;

    private readonly int[] numbers = new int[capacity];
    private readonly List<string> labels = [];
    private readonly Dictionary<string, int> labelNumbers = [];
    private readonly List<int> originStarts = [];
    private readonly List<Origin?> origins = [];

    // A row that has more than the columns hold is also kept as the store keeps it.
    private readonly List<byte[]> pages = [];
    private readonly EntryWriter entry = new();
    private PagePosition[]? places;
    private int usedOfPage;

    public int Count { get; private set; }

    public double[] Values { get; } = new double[capacity];

    /// <summary>Absolute and standard, or 0.</summary>
    public double[] Plus { get; } = new double[capacity];

    /// <summary>Null if every uncertainty is symmetric.</summary>
    public double[]? Minus { get; private set; }

    /// <summary>Each row's position in <see cref="Labels"/>.</summary>
    public int[] LabelNumbers { get; } = new int[capacity];

    /// <summary>In order of first appearance.</summary>
    public IReadOnlyList<string> Labels => labels;

    /// <summary>Each row's position in <see cref="Quantities"/>.</summary>
    public int[] QuantityNumbers { get; } = new int[capacity];

    /// <summary>In order of first appearance.</summary>
    public GroupNames Quantities { get; } = new();

    /// <summary>Whether every row is included, and has neither a form nor degrees of freedom.</summary>
    public bool IsPlain { get; private set; } = true;

    /// <summary>Whether a value was written with so many digits that its double may lack some.</summary>
    public bool HasDigits { get; private set; }

    /// <summary>Whether a row has an id, a subgroup or a covariate.</summary>
    public bool HasFurtherRoles { get; private set; }

    public TableRow this[int index]
    {
        get
        {
            var minus = Minus?[index] ?? Plus[index];
            var row = new TableRow(numbers[index], null, new(Values[index], ""), Plus[index], minus, null, true);
            if (places?[index] is { Ordinal: > 0 } place)
            {
                var reader = new EntryReader(pages[place.Ordinal - 1].AsSpan(place.Start));
                RowCodec.Read(ref reader, ref row, labels: null);
            }

            row.Label = labels[LabelNumbers[index]];
            row.Roles ??= new RowRoles { Quantity = Quantities[QuantityNumbers[index]].ToString() };
            row.Origin = OriginAt(index);
            return row;
        }
    }

    public int NumberAt(int index) => numbers[index];

    public Origin? OriginAt(int index)
    {
        var found = originStarts.BinarySearch(index);
        return origins.Count == 0 ? null : origins[found >= 0 ? found : ~found - 1];
    }

    /// <summary>The rows that are added from now on come from there.</summary>
    public void Begin(Origin origin)
    {
        if (originStarts is [.., var last] && last == Count)
        {
            origins[^1] = origin;
            return;
        }

        originStarts.Add(Count);
        origins.Add(origin);
    }

    public void Add(in TableRow row, ReadOnlySpan<char> quantity)
    {
        var index = Count++;
        (numbers[index], Values[index], Plus[index]) = (row.Number, row.Value, row.Plus);
        if (Minus is not null || !row.Minus.Equals(row.Plus))
            (Minus ??= [.. Plus])[index] = row.Minus;
        LabelNumbers[index] = NumberOfLabel(row.Label!, index);
        QuantityNumbers[index] = Quantities.NumberOf(quantity);

        var isPlain = row is { Included: true, Form: null, DegreesOfFreedom: null };
        var hasDigits = row.Exact.Written is not "";
        var hasFurtherRoles = row.Id is not null || row.Roles is { IsQuantityAlone: false };
        if (isPlain && !hasDigits && !hasFurtherRoles && row.ReportedFactor == 0)
            return;
        (IsPlain, HasDigits) = (IsPlain && isPlain, HasDigits || hasDigits);
        HasFurtherRoles |= hasFurtherRoles;
        Keep(index, row with { Label = null, Roles = hasFurtherRoles ? row.Roles : null });
    }

    public IEnumerator<TableRow> GetEnumerator() => Enumerable.Range(0, Count).Select(i => this[i]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private int NumberOfLabel(string label, int index)
    {
        if (index > 0 && labels[LabelNumbers[index - 1]] == label)
            return LabelNumbers[index - 1];
        if (labelNumbers.TryGetValue(label, out var number))
            return number;
        labels.Add(label);
        return labelNumbers[label] = labels.Count - 1;
    }

    private void Keep(int index, in TableRow row)
    {
        entry.Clear();
        RowCodec.Write(entry, row, SharedLabels.None);
        var bytes = entry.Written;
        if (pages.Count == 0 || usedOfPage + bytes.Length > pages[^1].Length)
        {
            pages.Add(new byte[Math.Max(bytes.Length, (int)Math.Min(PageBytes, (long)bytes.Length * capacity))]);
            usedOfPage = 0;
        }

        bytes.CopyTo(pages[^1].AsSpan(usedOfPage));
        (places ??= new PagePosition[capacity])[index] = new(pages.Count, usedOfPage);
        usedOfPage += bytes.Length;
    }

    /// <summary>Ordinal is the page's number from 1, so that a row which is not kept has 0.</summary>
    private readonly record struct PagePosition(int Ordinal, int Start);
}
