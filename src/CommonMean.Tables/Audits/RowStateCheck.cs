using CommonMean.Tables.Blocks;
using CommonMean.Tables.Cells;
using CommonMean.Tables.Layout;
using CommonMean.Tables.Plans;

namespace CommonMean.Tables.Audits;

/// <summary>
/// Questions rows that were used although the file hides them, strikes them out or leaves gaps in them.
/// </summary>
internal sealed class RowStateCheck(Plan plan) : Check
{
    private readonly RowList hidden = new(plan.Options);
    private readonly RowList struck = new(plan.Options);
    private readonly RowList unlabelled = new(plan.Options);
    private readonly RowList lackingComponent = new(plan.Options);
    private readonly Column[] used = UsedBy(plan);

    /// <summary>The columns whose cells go into a measurement.</summary>
    public static Column[] UsedBy(Plan plan) =>
        [.. plan.Numeric.Concat([plan[Role.Size], plan.Label, .. plan.ModelColumns]).OfType<Column>()];

    public static bool IsStruck(Row row, Column[] used)
    {
        foreach (var column in used)
        {
            if (row[column.Index].IsStruck)
                return true;
        }

        return false;
    }

    public override void Scan(MeasuredBlock rows, BlockAudit audit)
    {
        var cells = rows.Cells;
        List(cells.WhereWhole(row => row.IsHidden), hidden);
        List(cells.WhereWhole(row => IsStruck(row, used)), struck);
        List(rows.Labels?.Where(text => new Cell(text).IsUncalculated), unlabelled);
        if (plan.HasComponents)
            List(cells.Where(row => LacksComponent(cells, row)), lackingComponent);

        void List(bool[]? marks, RowList list) => audit.ForMarked(marks, row => list.Add(cells.NumberOf(row)));
    }

    public override IEnumerable<Doubt?> Doubts()
    {
        var options = plan.Options;
        if (hidden.Count > 0 && options.HiddenRows is null)
            yield return DoubtRule.Hidden.Raise(
                $"The file hides {hidden}. What is hidden was used like the rest.",
                Suggestion.To("Use hidden rows", Parameter.HiddenRows, RowUse.Use),
                Suggestion.To("Leave hidden rows out", Parameter.HiddenRows, RowUse.Skip)
            );
        if (struck.Count > 0 && options.StruckRows is null)
            yield return DoubtRule.Struck.Raise(
                $"The file strikes through {struck}. Set the parameter struckRows to skip or use.",
                Suggestion.To("Leave struck rows out", Parameter.StruckRows, RowUse.Skip),
                Suggestion.To("Use struck rows", Parameter.StruckRows, RowUse.Use)
            );
        if (unlabelled.Count > 0)
            yield return DoubtRule.UncalculatedLabel.Raise(
                $"In {unlabelled} the label is a formula with no stored result. Recalculate the workbook, and save it.",
                Suggestion.To("Do without labels", Role.Label.Name, Parameter.None)
            );
        if (lackingComponent.Count == 0 || options[Role.Components] is not null)
            yield break;
        var asRead = plan.Reading.ToSuggestion(plan.Names, options) with
        {
            Description = "Take a missing component as 0",
        };
        var message = $"In {lackingComponent} a component of the uncertainty is missing, and was taken as 0.";
        yield return DoubtRule.MissingComponent.Raise(message, lackingComponent.LeaveOut.Prepend(asRead));
    }

    private bool LacksComponent(RowBlock cells, int row)
    {
        foreach (var term in plan.Terms)
        {
            if (Cell.SaysNothing(cells.TextAt(row, term.Plus.Index)))
                return true;
        }

        return false;
    }
}
