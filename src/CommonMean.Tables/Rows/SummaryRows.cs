using CommonMean.Tables.Blocks;
using CommonMean.Tables.Cells;
using CommonMean.Tables.Headers;
using CommonMean.Tables.Plans;

namespace CommonMean.Tables.Rows;

/// <summary>Recognises the rows whose label, or else whose first text, calls them a mean or a total.</summary>
internal sealed class SummaryRows(Plan plan)
{
    private readonly RememberedTest namesSummary = new(name => SummaryNames.IsNamed(name, complete: true));

    /// <summary>Marks the rows that are summaries even if they are complete measurements. Null if none is.</summary>
    public bool[]? AmongComplete(MeasuredBlock rows)
    {
        var hasOwnLabels = plan.Label is { IsOrigin: false };
        var suspects = hasOwnLabels ? rows.Labels!.Where(IsSuspect) : null;
        if (hasOwnLabels && suspects is null)
            return null;
        return rows.Cells.Where(row => suspects?[row] != false && IsNamed(rows, row, isComplete: true));
    }

    public bool IsNamed(MeasuredBlock rows, int row, bool isComplete)
    {
        if (rows.IsDeclared(row))
            return false;
        var label = LabelAt(rows, row);
        if (label is null && !SummaryNames.MayBeNamed(FirstText(rows.Cells, row)))
            return false;
        var name = label ?? FirstText(rows.Cells, row).ToString();
        var isSubtotal = plan.Label is not null && label is null && SummaryNames.IsSubtotal(name);
        return isSubtotal || (isComplete ? namesSummary.Passes(name) : SummaryNames.IsNamed(name, complete: false));
    }

    public string NameAt(MeasuredBlock rows, int row) => LabelAt(rows, row) ?? FirstText(rows.Cells, row).ToString();

    private static ReadOnlySpan<char> FirstText(RowBlock block, int row)
    {
        var column = 0;
        while (column < block.WidthOf(row) && block.TextAt(row, column).IsEmpty)
            column++;
        return block.TextAt(row, column);
    }

    private bool IsSuspect(string text) =>
        RowParser.LabelIn(text, plan) is not { } label
        || (SummaryNames.MayBeNamed(label) && namesSummary.Passes(label));

    private string? LabelAt(MeasuredBlock rows, int row) =>
        plan.Label is { IsOrigin: false } ? RowParser.LabelIn(rows.Labels![row], plan) : null;
}
