using System.Runtime.InteropServices;
using CommonMean.Tables.Layout;
using CommonMean.Tables.Plans;

namespace CommonMean.Tables.Audits;

/// <summary>The values of each set, sorted into kinds by a column's text or by the part of the file.</summary>
internal sealed class Clusters
{
    private const int MaxKinds = 256;

    // Two kinds lie far apart if their means differ by this many spreads; by the second if that is surely no chance.
    private const double Far = 6;
    private const double Noticeable = 2;
    private const double SureVarianceRatio = 25;

    // Values with no uncertainty are judged by their scatter, down to this part of themselves.
    private const double NominalUncertainty = 1e-3;

    private readonly Dictionary<(int Set, string Name, int Part), Moments> kinds = [];
    private bool lacksUncertainties;
    private int highestSet;

    private List<List<Moments>> Sets =>
        [
            .. kinds
                .Where(kind => kind.Key.Name.Length > 0)
                .GroupBy(kind => kind.Key.Set, kind => kind.Value)
                .Select(set => set.ToList())
                .Where(set => set.Count > 1),
        ];

    /// <summary>False if adding a value of this set, with this uncertainty, would surely change nothing.</summary>
    public bool MayTake(int set, double plus) => kinds.Count < MaxKinds || set <= highestSet || !(plus > 0);

    public void Add((int Set, string Name, int Part) kind, double value, double plus)
    {
        lacksUncertainties |= !(plus > 0);
        if (kinds.Count == MaxKinds && !kinds.ContainsKey(kind))
            return;
        highestSet = Math.Max(highestSet, kind.Set);
        var uncertainty = plus > 0 ? plus : NominalUncertainty * Math.Abs(value) + Limits.MinUncertainty;
        CollectionsMarshal.GetValueRefOrAddDefault(kinds, kind, out _).Add(value, uncertainty);
    }

    /// <summary>Whether the kinds lie far apart, measured by the scatter within them.</summary>
    public bool AreSeparate() => InMostSets(set => Gap(set, 2, kind => kind.Mean, Spread) > Far);

    /// <summary>
    /// Whether they differ by their uncertainties, even if they overlap. One wild value does not count.
    /// </summary>
    /// <param name="isSuspect">Whether the header already suggests different things.</param>
    public bool Differ(bool isSuspect)
    {
        var needed = VarianceRatio() > SureVarianceRatio ? Noticeable : Far;
        return !lacksUncertainties
            && InMostSets(set =>
                isSuspect
                    ? Gap(set, 2, kind => kind.Mean, Typical) > Noticeable
                    : Gap(set, 3, kind => kind.TrimmedMean, Typical) > needed && IsBeyondChance(set)
            );

        // Where the values scatter widely within each kind, any two means differ by more than the uncertainties.
        static bool IsBeyondChance(List<Moments> set) =>
            Gap(set, 3, kind => kind.TrimmedMean, kind => kind.TrimmedError) > Noticeable;

        static double Typical(Moments kind) => kind.TypicalUncertainty;
    }

    /// <summary>Fisher's F: the variance between the kinds over that within them.</summary>
    public double VarianceRatio()
    {
        var sets = Sets;
        var between = Scatter.Of(sets.ConvertAll(Moments.OfMeans));
        var within = Scatter.Of([.. sets.SelectMany(set => set)]);
        return between.ChiSquare / between.Degrees / Math.Max(within.ChiSquare / Math.Max(within.Degrees, 1), 1);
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
            && Math.Abs(few.Mean - rest.Mean) > Far * Math.Max(few.TypicalUncertainty, Spread(rest));
    }

    private static double Spread(Moments kind) => Math.Max(kind.Deviation, kind.TypicalUncertainty);

    // How many spreads lie between the low and the high decile of the kinds. A kind with too few rows is an outlier.
    private static double Gap(
        List<Moments> all,
        int minRows,
        Func<Moments, double> centre,
        Func<Moments, double> spread
    )
    {
        var clusters = all.Where(kind => kind.Count >= minRows).OrderBy(centre).ToList();
        if (clusters.Count < 2 || 2 * clusters.Sum(kind => kind.Count) < all.Sum(kind => kind.Count))
            return 0;
        var (low, high) = (clusters[clusters.Count / 10], clusters[^(1 + clusters.Count / 10)]);
        return (centre(high) - centre(low))
            / Math.Max(Typical.Of(clusters.Select(spread)), Math.Max(spread(low), spread(high)));
    }

    // Among many sets, the kinds of a few lie apart by chance.
    private bool InMostSets(Func<List<Moments>, bool> test) =>
        Sets is [_, ..] sets && 2 * sets.Count(test) >= sets.Count;
}
