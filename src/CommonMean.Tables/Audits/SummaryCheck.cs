using CommonMean.Tables.Blocks;
using CommonMean.Tables.Cells;
using CommonMean.Tables.Headers;
using CommonMean.Tables.Plans;

namespace CommonMean.Tables.Audits;

/// <summary>Questions rows that seem to be worked out from the other rows of their set.</summary>
internal sealed class SummaryCheck(Plan plan) : Check
{
    private readonly RememberedTest mayBeDerived = new(SummaryNames.MayBeDerived);
    private readonly RowList named = new(plan.Options);
    private readonly SummarySearch search = new(plan);
    private int currentSet = -1;

    public override void Scan(MeasuredBlock rows, BlockAudit audit)
    {
        audit.ForMarked(rows.WhereLabel(mayBeDerived.Passes), row =>
        {
            if (Counts(rows, row))
                named.Add(rows.Cells.NumberOf(row));
        });

        if (!plan.MayHaveSummaries)
            return;
        var inner = SearchInnerRuns(rows);
        audit.ForAll(audited => See(audited, inner));
    }

    public override IEnumerable<Doubt?> Doubts()
    {
        search.EndRun();
        var found = search.Found;

        // Among many sets, one row matches by chance.
        var matches = found.Count > 0 && 3 * search.RunsWithSummary >= search.Runs;
        var areLabelsLikely = named.Count > 0 && FiguresSuitLabels();
        var byFigures =
            $"The figures in {found} seem to be worked out from the other rows, yet they went into the mean.";
        var byLabels =
            $"In {named} the label has a word for a result that is often worked out from other rows. These figures went into the mean.";
        if (matches && (found.Count >= named.Count || !areLabelsLikely))
            yield return found.Question(DoubtRule.Summary, byFigures, named.LeaveOut);
        else if (areLabelsLikely)
            yield return named.Question(DoubtRule.Summary, byLabels, matches ? found.LeaveOut : []);
        else
            yield return named.QuestionMildly(DoubtRule.Summary, byLabels);
    }

    // Results that are worked out from other rows are fewer than those, and lie among them.
    private bool FiguresSuitLabels()
    {
        var rows = plan.Label!.Cells.Zip(plan.Value.ByRow).Where(row => !double.IsNaN(row.Second));
        var values = rows.ToLookup(row => SummaryNames.MayBeDerived(row.First.Text), row => row.Second);
        var (derived, others) = (values[true].ToList(), values[false].ToList());
        if (derived.Count >= others.Count)
            return false;
        var (least, most) = (others.Min(), others.Max());
        return derived.Count == 0 || derived.Exists(value => value >= least && value <= most);
    }

    private static bool Counts(MeasuredBlock rows, int row) =>
        rows.Included[row] && rows.Plus[row] > 0 && !rows.IsDeclared(row);

    // The row of the block's first or last run that is furthest inside it.
    private static int EdgeOfOuterRun(MeasuredBlock rows, int outermost, int step)
    {
        var edge = -1;
        for (var row = outermost; row >= 0 && row < rows.Count; row += step)
        {
            if (!Counts(rows, row))
                continue;
            if (edge >= 0 && rows.Groups[row] != rows.Groups[edge])
                break;
            edge = row;
        }

        return edge;
    }

    // The runs of one set that begin and end within a block need nothing from outside it.
    private InnerRuns? SearchInnerRuns(MeasuredBlock rows)
    {
        if (plan.Groups.Length == 0 || rows.Cells.WhereWhole(row => row.Boundary != Boundary.None) is not null)
            return null;
        var (before, after) = (EdgeOfOuterRun(rows, 0, 1), EdgeOfOuterRun(rows, rows.Count - 1, -1));
        if (before >= after)
            return null;

        var own = new SummarySearch(plan);
        var previous = before;
        for (var row = before + 1; row < after; row++)
        {
            if (!Counts(rows, row))
                continue;
            own.See(rows, row, part: 0, startsRun: rows.Groups[row] != rows.Groups[previous]);
            previous = row;
        }

        own.EndRun();
        return new(before, after, own);
    }

    private void See(AuditedRows audited, InnerRuns? inner)
    {
        var rows = audited.Block;
        for (var row = audited.Start; row < audited.End; row++)
        {
            if (row > inner?.Before && row < inner.After)
                row = inner.After;
            if (row >= audited.End || !Counts(rows, row))
                continue;
            if (row == inner?.After)
                search.Append(inner.Search);
            search.See(rows, row, audited.Part, startsRun: rows.Sets[row] != currentSet);
            currentSet = rows.Sets[row];
        }
    }

    /// <summary>The search of the rows between two rows of a block.</summary>
    private sealed record InnerRuns(int Before, int After, SummarySearch Search);
}
