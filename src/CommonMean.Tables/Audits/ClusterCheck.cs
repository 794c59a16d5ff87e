using CommonMean.Tables.Cells;
using CommonMean.Tables.Layout;
using CommonMean.Tables.Plans;

namespace CommonMean.Tables.Audits;

/// <summary>Questions a column, or gaps in the table, that sort the values of one set into separate clusters.</summary>
internal sealed class ClusterCheck : Check
{
    // The first rows are enough to see clusters, and keep time and memory bounded.
    private const int MaxRows = 100_000;
    private const int MaxNameLength = 80;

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
        columns = [.. candidates.OrderBy(column => column.IsNumeric).Select(column => (column, new Clusters()))];
    }

    public override void See(in Sighting sighting)
    {
        if (!sighting.Measurement.Included || ++rows > MaxRows)
            return;
        foreach (var (column, clusters) in columns)
        {
            if (sighting.Row[column.Index].Text is { Length: <= MaxNameLength } name)
                clusters.Add((sighting.Set, name, 0), sighting.Measurement);
        }

        parts.Add((sighting.Set, "part", sighting.Part), sighting.Measurement);
    }

    public override IEnumerable<Doubt> Doubts()
    {
        var sorting = columns.Where(one => one.Clusters.AreSeparate()).Select(one => one.Column).Take(3).ToList();
        if (sorting.Count > 0 && draft.Options.Group is null)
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

        if (sorting.Count == 0 && AboutOddMark() is { } doubt)
            yield return doubt;
    }

    // In any language, a mark that only a far-off value has may say that it does not count.
    private Doubt? AboutOddMark()
    {
        var wasAsked = draft.Options is not { Include: null, Exclude: null } || RowList.IsSettled(draft.Options);
        var marks = columns
            .Where(one => one.Column != plan.Label)
            .Select(one => (one.Column, Mark: one.Clusters.OddOneOut()));
        if (wasAsked || marks.FirstOrDefault(one => one.Mark is not null) is not ({ } column, { } mark))
            return null;

        // Words that plainly say so are asked about elsewhere.
        if (Verdicts.Of(mark) is not null || Verdicts.Dismisses(mark))
            return null;
        var quoted = new Cell(mark).Quoted;
        return Doubt.Warning(
            Parameter.Exclude,
            $"{column.Subject} says {quoted} only beside values that lie far from the rest. They went into the mean.",
            plan.Exclude.Adding($"Leave out the rows marked {quoted}", new RowFilter(column, mark)),
            plan.Exclude.Keeping("Use every row")
        );
    }
}
