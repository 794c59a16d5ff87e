using System.Runtime.InteropServices;
using CommonMean.Tables.Layout;
using CommonMean.Tables.Plans;

namespace CommonMean.Tables.Audits;

/// <summary>The values of each set, sorted into kinds by a column's text or by the part of the file.</summary>
internal sealed class Clusters
{
    private const int MaxKinds = 256;

    // Two clusters are separate if their means differ by this many times the spread within either.
    private const double Separation = 6;

    private readonly Dictionary<(string? Set, string Name, int Part), Moments> kinds = [];

    public void Add((string? Set, string Name, int Part) kind, in TableRow row)
    {
        // Values with no uncertainty are judged by their scatter alone.
        var uncertainty = row.Plus > 0 ? row.Plus : 1e-3 * Math.Abs(row.Value) + 1e-100;
        if (kinds.Count < MaxKinds || kinds.ContainsKey(kind))
            CollectionsMarshal.GetValueRefOrAddDefault(kinds, kind, out _).Add(row.Value, uncertainty);
    }

    /// <summary>Whether the kinds lie apart in most sets. Among many sets, those of a few do by chance.</summary>
    public bool AreSeparate()
    {
        var named = kinds.Where(kind => kind.Key.Name.Length > 0);
        var sets = named.GroupBy(kind => kind.Key.Set, kind => kind.Value).Where(set => set.Count() > 1).ToList();
        return sets.Count > 0 && 2 * sets.Count(set => AreSeparate([.. set])) >= sets.Count;
    }

    /// <summary>Of just two kinds, the name of the rarer, if its values lie apart wherever it occurs.</summary>
    public string? OddOneOut()
    {
        var byName = kinds.GroupBy(kind => kind.Key.Name).OrderBy(name => name.Sum(kind => kind.Value.Count)).ToList();
        if (byName is not [{ Key.Length: > 0 } rare, var usual])
            return null;
        return rare.All(kind => LiesApart(kind.Value, kinds.GetValueOrDefault(kind.Key with { Name = usual.Key })))
            ? rare.Key
            : null;

        static bool LiesApart(Moments few, Moments rest) =>
            rest.Count >= Math.Max(3, 2 * few.Count)
            && Math.Abs(few.Mean - rest.Mean) > Separation * Math.Max(few.TypicalUncertainty, Spread(rest));
    }

    private static double Spread(Moments kind) => Math.Max(kind.Deviation, kind.TypicalUncertainty);

    // One row by itself is an outlier, and no cluster.
    private static bool AreSeparate(List<Moments> all)
    {
        var clusters = all.FindAll(kind => kind.Count > 1);
        if (clusters.Count < 2 || 2 * clusters.Sum(kind => kind.Count) < all.Sum(kind => kind.Count))
            return false;
        clusters.Sort((first, second) => first.Mean.CompareTo(second.Mean));
        var low = clusters[clusters.Count / 10];
        var high = clusters[^(1 + clusters.Count / 10)];
        var spread = Math.Max(Typical.Of(clusters.Select(Spread)), Math.Max(Spread(low), Spread(high)));
        return high.Mean - low.Mean > Separation * spread;
    }
}
