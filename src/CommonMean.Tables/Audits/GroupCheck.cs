using CommonMean.Tables.Blocks;
using CommonMean.Tables.Cells;
using CommonMean.Tables.Filtering;
using CommonMean.Tables.Headers;
using CommonMean.Tables.Layout;
using CommonMean.Tables.Plans;

namespace CommonMean.Tables.Audits;

/// <summary>Questions a column, or gaps in the table, that may sort one set into several.</summary>
internal sealed class GroupCheck(Plan plan) : Check
{
    // So many cells are enough to see clusters, and keep time and memory bounded.
    private const int MaxCells = 2_000_000;
    private const int MaxNameLength = 80;
    private const int MaxStrata = 1_000;

    // Variance ratios below this say nothing about which column is the group.
    private const double Noise = 4;

    private readonly (Column Column, Clusters Clusters)[] columns =
    [
        .. plan
            .Unexplained.Append(plan.Form == UncertaintyForm.GatheredReadings ? null : plan.Label)
            .OfType<Column>()
            .Where(column => !column.IsEmpty)
            .Select(column => (column, new Clusters())),
    ];

    // Where no header names the label, any column of text may be it.
    private readonly Column[] labels = plan.Label is { Heading.Role: Role.Label } headed
        ? [headed]
        :
        [
            .. plan
                .Preview.Columns.Where(one =>
                    one is { IsNumeric: false, Heading: { Role: Role.None, IsRemark: false } }
                )
                .Take(Relations.Reach),
        ];

    private readonly Clusters parts = new();

    // The values of different subgroups or quantities are expected to differ, so each is judged by itself.
    private readonly Column? stratum = plan[Role.Quantity] ?? plan[Role.Subgroup];
    private readonly Dictionary<(int Set, string Name), int> strata = [];
    private long cells;

    // The values of a series, and the differences in a network, do not gather round one mean.
    private bool Applies => plan.Options.Purpose != Purpose.Series && plan[Role.To] is null;

    public override void Scan(MeasuredBlock rows, BlockAudit audit)
    {
        if (Applies)
            audit.ForAll(See);
    }

    public override IEnumerable<Doubt?> Doubts() => Applies ? [AboutGroups() ?? AboutGaps() ?? AboutOddMark()] : [];

    private void See(AuditedRows audited)
    {
        var rows = audited.Block;
        for (var row = audited.Start; row < audited.End && cells <= MaxCells; row++)
        {
            if (rows.Included[row] && (cells += columns.Length + 1) <= MaxCells)
                See(rows, row, audited.Part);
        }
    }

    private void See(MeasuredBlock rows, int row, int part)
    {
        var (set, value, plus) = (StratumOf(rows, row), rows.Values[row], rows.Plus[row]);
        foreach (var (column, clusters) in columns)
        {
            if (clusters.MayTake(set, plus) && rows.Cells.Texts(column.Index)[row] is { Length: <= MaxNameLength } name)
                clusters.Add((set, name, 0), value, plus);
        }

        if (parts.MayTake(set, plus))
            parts.Add((set, "part", part), value, plus);
    }

    private int StratumOf(MeasuredBlock rows, int row)
    {
        if (stratum is null)
            return rows.Sets[row];
        var key = (rows.Sets[row], rows.Cells.Texts(stratum.Index)[row]);
        if (strata.Count < MaxStrata)
            strata.TryAdd(key, strata.Count);
        return strata.GetValueOrDefault(key, MaxStrata);
    }

    private Doubt? AboutGroups()
    {
        var found = columns
            .Select(one => (one.Column, one.Clusters, Why: WhyGroup(one.Column, one.Clusters)))
            .Where(one => one.Why is not null)
            .OrderBy(one => one.Column.IsNumeric)
            .ThenByDescending(one => Math.Max(one.Clusters.VarianceRatio(), Noise))
            .ThenBy(one => one.Column.Index)
            .ToList();
        if (plan.Options.Group is not null || found is not [var first, ..])
            return null;
        var sets = found.Select(one =>
            Suggest($"Make a set for each entry of {one.Column}", [.. plan.Groups, one.Column])
        );
        var pool = Suggest("Pool them all the same", plan.Groups) with { IsAsRead = true };
        var mayCompare = plan.Options.Purpose == Purpose.CommonMean && stratum is null;
        var compare = Suggestion.To(
            $"Take the entries of {first.Column} as subgroups, which can be compared",
            Role.Subgroup.Name,
            plan.Names.Of(first.Column)
        );
        var message = $"{first.Column.Subject} {first.Why}, so it may tell different things apart. They were pooled.";
        return DoubtRule
            .UnusedGroup.Raise(message, [.. sets, pool, .. mayCompare ? [compare] : Array.Empty<Suggestion>()])
            .At(first.Column);

        Suggestion Suggest(string description, Column[] groups) =>
            Suggestion.To(description, Role.Group.Name, groups.Length > 0 ? plan.Names.Of(groups) : Parameter.None);
    }

    private string? WhyGroup(Column column, Clusters clusters)
    {
        if (clusters.AreSeparate())
            return "sorts the values into separate clusters";
        var heading = column.Heading;
        if (heading.Role != Role.None || heading.IsRemark || (column.IsNumeric && !column.IsWhole))
            return null;
        var isKind = heading.Words.Any(Vocabulary.Kinds.Contains);
        if (!column.IsNumeric && clusters.Differ(isKind))
            return "has entries whose values differ far beyond their uncertainties";

        var isOneSet = plan.Groups.Length == 0 && stratum is null && plan[Role.Covariate] is null;
        var hasSameLabels = isOneSet && labels.Any(label => label != column && Cross(column, label));
        return hasSameLabels ? "has the same labels under each of its entries" : null;
    }

    // Each label comes at most once for each entry, and most come for several.
    private static bool Cross(Column group, Column label) =>
        group.Repeats
        && label.Repeats
        && group.EntryByRow.Zip(label.EntryByRow).Distinct().Count() == group.Cells.Length;

    private Doubt? AboutGaps()
    {
        const string Message =
            "Gaps or headers divide the values into separate clusters, so the file may "
            + "hold several tables. They were pooled.";
        var areApart = plan.Options.Blocks is null && parts.AreSeparate();
        return areApart
            ? DoubtRule.ClustersBetweenGaps.Raise(Message, BlockSuggestions.Separate, BlockSuggestions.Together)
            : null;
    }

    // In any language, a mark that only a far-off value has may say that it does not count.
    private Doubt? AboutOddMark()
    {
        var marks = columns
            .Where(one => one.Column != plan.Label)
            .Select(one => (one.Column, Mark: one.Clusters.OddOneOut()));
        var isSettled = plan.Options.NamesFilters || plan.Options.NamesRowsToSkip;
        if (isSettled || marks.FirstOrDefault(one => one.Mark is not null) is not ({ } column, { } mark))
            return null;

        // Words that plainly say so are asked about elsewhere.
        if (VerdictWords.Of(mark) is not null || VerdictWords.Dismisses(mark))
            return null;
        var quoted = new Cell(mark).Quoted;
        return DoubtRule
            .OddMark.Raise(
                $"{column.Subject} says {quoted} only beside values that lie far from "
                    + "the rest. They went into the mean.",
                plan.Exclude.Adding($"Leave out the rows marked {quoted}", new RowFilter(column, mark)),
                plan.Exclude.Keeping("Use every row")
            )
            .At(column);
    }
}
