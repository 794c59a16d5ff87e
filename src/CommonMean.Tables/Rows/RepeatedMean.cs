using CommonMean.Tables.Blocks;
using CommonMean.Tables.Cells;
using CommonMean.Tables.Headers;
using CommonMean.Tables.Plans;

namespace CommonMean.Tables.Rows;

/// <summary>Recognises a row with the mean of those above it, which has no label or calls itself a mean.</summary>
internal sealed class RepeatedMean(Plan plan)
{
    private readonly int[] searched =
    [
        .. plan.Preview.Columns.Except(plan.Measurand?.Others ?? []).Select(column => column.Index),
    ];
    private Moments above;
    private bool allLabelled = true;
    private bool noneMentionsMean = true;

    /// <summary>Whether the row is the first of that kind. Otherwise it joins the rows above.</summary>
    public bool Is(MeasuredBlock rows, int row)
    {
        var (value, uncertainty) = (rows.Values[row], rows.Plus[row]);
        if (uncertainty <= 0 || rows.IsDeclared(row))
            return false;
        var isLabelled = rows.LabelAt(row) is not null;
        var mentionsMean = noneMentionsMean && MentionsMean(rows.Cells.RowAt(row));
        if (above.Count >= 2 && (mentionsMean || (!isLabelled && allLabelled)))
        {
            // A mean typed in by hand is rounded, to a small part of its own uncertainty.
            var tolerance = (mentionsMean ? 0.25 : 0.05) * above.UncertaintyOfMean;
            if (Math.Min(Math.Abs(value - above.Mean), Math.Abs(value - above.WeightedMean)) <= tolerance)
                return true;
        }

        above.Add(value, uncertainty);
        noneMentionsMean &= !mentionsMean;
        allLabelled &= isLabelled;
        return false;
    }

    private bool MentionsMean(Row row)
    {
        var beyond =
            row.Cells.Length > plan.Preview.Width
            && row.Cells.Skip(plan.Preview.Width).Any(cell => SummaryNames.MentionsMean(cell.Text));
        return beyond || Array.Exists(searched, index => SummaryNames.MentionsMean(row[index].Text));
    }
}
