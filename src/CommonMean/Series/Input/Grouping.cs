using CommonMean.Numerics;

namespace CommonMean.Series.Input;

/// <summary>One included measurement, in the unit of its <see cref="Grouping"/>.</summary>
/// <param name="Distance">Its value less that of its quantity's anchor.</param>
/// <param name="Weight">1/s² of its stated uncertainty.</param>
/// <param name="Index">Its position among the measurements as they were stated.</param>
/// <param name="Source">The number of its source.</param>
internal readonly record struct Member(double Distance, double Weight, int Index, int Source);

/// <summary>
/// The included measurements, sorted by quantity. The most precise of a quantity is its anchor, and comes first. The
/// fit sees only distances from that, so a quantity's size costs no digits.
/// </summary>
internal sealed class Grouping
{
    private const int MinBlockMembers = 8_192;
    private const int MaxBlocks = 64;

    private readonly SeriesColumns columns;
    private readonly Member[] members;
    private readonly int[] starts;
    private readonly bool[] needsDigits;
    private readonly Range[] blocks;

    public Grouping(SeriesColumns columns, Sources sources, Quantities quantities, double unit, Cores cores)
    {
        (this.columns, Unit) = (columns, unit);
        starts = Starts(quantities);
        members = Sorted(sources, quantities);
        needsDigits = new bool[QuantityCount];
        blocks = [.. CutIntoBlocks()];
        PairCount = InBlocks(cores, MeasureFromAnchors).Sum();
        AnyNeedsDigits = needsDigits.Contains(true);
        SharedCount = Enumerable.Range(0, QuantityCount).Count(quantity => this[quantity].Length > 1);
    }

    /// <summary>The power of two in which distances and weights are given, so that no sum overflows.</summary>
    public double Unit { get; }

    public int Count => members.Length;

    public int QuantityCount => starts.Length - 1;

    /// <summary>The quantities that have two sources or more.</summary>
    public int SharedCount { get; }

    /// <summary>Σm² over the quantities, each with m members. The work of a pass grows with it.</summary>
    public long PairCount { get; }

    public bool AnyNeedsDigits { get; }

    public ReadOnlySpan<Member> this[int quantity] => members.AsSpan(starts[quantity]..starts[quantity + 1]);

    /// <summary>Whether doubles are too coarse for the values of this quantity.</summary>
    public bool NeedsDigits(int quantity) => needsDigits[quantity];

    /// <summary>
    /// Runs on blocks of quantities, from a first to before an end, on all cores. The blocks depend on the data alone,
    /// so sums that are joined in their order are the same on any machine.
    /// </summary>
    public T[] InBlocks<T>(Cores cores, Func<int, int, T> work)
    {
        if (blocks.Length == 1)
            return [work(0, QuantityCount)];
        var results = new T[blocks.Length];
        cores.For(blocks.Length, block => results[block] = work(blocks[block].Start.Value, blocks[block].End.Value));
        return results;
    }

    /// <summary>The distance of any measurement, included or not, from the anchor of a quantity.</summary>
    public double DistanceOf(int index, int quantity)
    {
        var anchor = members[starts[quantity]].Index;
        var distance = needsDigits[quantity]
            ? columns.ExactValue(index).Minus(columns.ExactValue(anchor))
            : columns.Values[index] - columns.Values[anchor];
        return distance / Unit;
    }

    private int[] Starts(Quantities quantities)
    {
        var found = new int[quantities.Count + 1];
        for (var index = 0; index < columns.Count; index++)
        {
            if (columns.IsIncluded(index))
                found[quantities.Of(index) + 1]++;
        }

        for (var quantity = 0; quantity < quantities.Count; quantity++)
            found[quantity + 1] += found[quantity];
        return found;
    }

    private Member[] Sorted(Sources sources, Quantities quantities)
    {
        var sorted = GC.AllocateUninitializedArray<Member>(starts[^1]);
        var next = starts[..^1];
        for (var index = 0; index < columns.Count; index++)
        {
            if (!columns.IsIncluded(index))
                continue;
            var precision = Unit / columns.Uncertainties[index];
            sorted[next[quantities.Of(index)]++] = new(Distance: 0, precision * precision, index, sources.Of(index));
        }

        return sorted;
    }

    private IEnumerable<Range> CutIntoBlocks()
    {
        var length = Math.Max(MinBlockMembers, Count / MaxBlocks);
        var first = 0;
        for (var end = 1; end <= QuantityCount; end++)
        {
            if (starts[end] - starts[first] < length && end < QuantityCount)
                continue;
            yield return first..end;
            first = end;
        }
    }

    private long MeasureFromAnchors(int first, int end)
    {
        long pairs = 0;
        for (var quantity = first; quantity < end; quantity++)
        {
            var own = members.AsSpan(starts[quantity]..starts[quantity + 1]);
            var best = 0;
            for (var i = 1; i < own.Length; i++)
                best = own[i].Weight > own[best].Weight ? i : best;
            (own[0], own[best]) = (own[best], own[0]);

            var anchor = own[0].Index;
            needsDigits[quantity] = DoublePrecision.IsCoarse(columns.Values[anchor], columns.Uncertainties[anchor]);
            foreach (ref var member in own[1..])
                member = member with { Distance = DistanceOf(member.Index, quantity) };
            pairs += (long)own.Length * own.Length;
        }

        return pairs;
    }
}
