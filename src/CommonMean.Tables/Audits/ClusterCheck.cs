using System.Runtime.InteropServices;
using CommonMean.Tables.Cells;
using CommonMean.Tables.Layout;
using CommonMean.Tables.Plans;

namespace CommonMean.Tables.Audits;

/// <summary>Questions a column, or gaps in the table, that sort the values of one set into separate clusters.</summary>
internal sealed class ClusterCheck : Check
{
    // The first rows and kinds are enough to see clusters, and keep time and memory bounded.
    private const int MaxRows = 100_000;
    private const int MaxKinds = 256;
    private const int MaxNameLength = 80;

    // Two clusters are separate if their means differ by this many times the spread within either.
    private const double Separation = 6;

    private readonly Draft draft;
    private readonly Plan plan;
    private readonly (Column Column, Clusters Clusters)[] columns;
    private readonly Clusters parts = new();
    private int rows;

    public ClusterCheck(Draft draft, Plan plan)
    {
        (this.draft, this.plan) = (draft, plan);
        var label = plan.Form == Form.GatheredReadings ? null : plan.Label;
        var candidates = plan
            .Unused.Append(label)
            .OfType<Column>()
            .Where(column => !column.IsEmpty)
            .Except(plan.Foreign);
        var isSettled = draft.Options.Group is not null;
        columns = isSettled
            ? []
            : [.. candidates.OrderBy(column => column.IsNumeric).Select(column => (column, new Clusters()))];
    }

    public override void See(in Sighting sighting)
    {
        if (!sighting.Measurement.Included || ++rows > MaxRows)
            return;
        foreach (var (column, clusters) in columns)
        {
            if (sighting.Row[column.Index].Text is { Length: > 0 and <= MaxNameLength } name)
                clusters.Add((sighting.Set, name, 0), sighting.Measurement);
        }

        parts.Add((sighting.Set, "", sighting.Part), sighting.Measurement);
    }

    public override IEnumerable<Doubt> Doubts()
    {
        var sorting = columns.Where(one => one.Clusters.AreSeparate()).Select(one => one.Column).Take(3).ToList();
        if (sorting.Count > 0)
        {
            var asRead = plan.Groups.Length > 0 ? draft.Names.Of(plan.Groups) : Parameter.None;
            yield return Doubt.Warning(
                Parameter.Group,
                $"{sorting[0].Subject} sorts the values into separate clusters, so they may be of different things. "
                    + "They were pooled.",
                sorting
                    .Select(column =>
                        Suggestion.To(
                            $"Make a set for each entry of {column}",
                            Parameter.Group,
                            draft.Names.Of([.. plan.Groups, column])
                        )
                    )
                    .Append(Suggestion.To("Pool them all the same", Parameter.Group, asRead))
            );
        }
        else if (draft.Options.Blocks is null && parts.AreSeparate())
        {
            yield return Doubt.Warning(
                Parameter.Blocks,
                "Gaps or headers divide the values into separate clusters, so the file may hold several tables. They "
                    + "were pooled.",
                BlockChoices.Separate,
                BlockChoices.Together
            );
        }
    }

    private sealed class Clusters
    {
        private readonly Dictionary<(string? Set, string Name, int Part), Moments> kinds = [];

        public void Add((string?, string, int) kind, in TableRow row)
        {
            // Values with no uncertainty are judged by their scatter alone.
            var uncertainty = row.Plus > 0 ? row.Plus : 1e-3 * Math.Abs(row.Value) + 1e-100;
            if (kinds.Count < MaxKinds || kinds.ContainsKey(kind))
                CollectionsMarshal.GetValueRefOrAddDefault(kinds, kind, out _).Add(row.Value, uncertainty);
        }

        // One row by itself is an outlier, and no cluster. Among many kinds, a few pairs lie apart by chance.
        public bool AreSeparate()
        {
            var sets = kinds.GroupBy(kind => kind.Key.Set, kind => kind.Value).Where(set => set.Count() > 1).ToList();
            return sets.Count > 0 && 2 * sets.Count(set => AreSeparate([.. set])) >= sets.Count;
        }

        private static bool AreSeparate(List<Moments> all)
        {
            var clusters = all.FindAll(kind => kind.Count > 1);
            if (clusters.Count < 2 || 2 * clusters.Sum(kind => kind.Count) < all.Sum(kind => kind.Count))
                return false;
            clusters.Sort((first, second) => first.Mean.CompareTo(second.Mean));
            var (low, high) = (clusters[clusters.Count / 10], clusters[^(1 + clusters.Count / 10)]);
            var usual = Typical.Of(clusters.Select(Spread));
            return high.Mean - low.Mean > Separation * Math.Max(usual, Math.Max(Spread(low), Spread(high)));

            static double Spread(Moments kind) => Math.Max(kind.Deviation, kind.TypicalUncertainty);
        }
    }
}

/// <summary>The ways to read a file that holds several tables.</summary>
internal static class BlockChoices
{
    public static readonly Suggestion Separate = Suggestion.To(
        "Make a set of each table",
        Parameter.Blocks,
        BlockUse.Separate
    );

    public static readonly Suggestion Together = Suggestion.To("Pool the tables", Parameter.Blocks, BlockUse.Together);

    public static Suggestion OnlyAbove(int row, TableOptions options) =>
        Suggestion.To(
            Invariant($"Read only the table above row {row}"),
            Parameter.SkipRows,
            RowRanges.From(row).With(options.SkipRows)
        );

    /// <param name="seam">The first row after the table above.</param>
    /// <param name="options">What the caller has said.</param>
    public static Doubt About(Row seam, TableOptions options)
    {
        var place =
            seam.Number > 0
                ? Invariant($"Another table seems to begin at row {seam.Number}.")
                : "The file holds several tables.";
        Suggestion[] first = seam.Number > 0 ? [OnlyAbove(seam.Number, options)] : [];
        if (seam.Seam == Seam.SameHeaderAfterGap)
            return Doubt.Warning(
                Parameter.Blocks,
                $"{place} It was pooled with the one above.",
                [Separate, Together, .. first]
            );
        return Doubt.Refusal(
            Parameter.Blocks,
            $"{place} Set the parameter blocks to separate or together.",
            [Separate, .. first, Together]
        );
    }
}
