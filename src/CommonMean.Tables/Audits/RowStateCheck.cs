using CommonMean.Tables.Cells;
using CommonMean.Tables.Plans;

namespace CommonMean.Tables.Audits;

/// <summary>
/// Questions rows that were used although the file hides them, strikes them out or leaves gaps in them.
/// </summary>
internal sealed class RowStateCheck(Draft draft, Plan plan) : Check
{
    private readonly RowList hidden = new();
    private readonly RowList struck = new();
    private readonly RowList unlabelled = new();
    private readonly RowList lackingComponent = new();

    public static bool IsStruck(Row row, Plan plan) =>
        row[plan.Value.Index].IsStruck
        || row[plan.Scaled.Index].IsStruck
        || (plan.Label is { } label && row[label.Index].IsStruck);

    public override void See(in Sighting sighting)
    {
        var row = sighting.Row;
        if (!sighting.Measurement.Included)
            return;
        if (row.IsHidden)
            hidden.Add(row.Number);
        if (IsStruck(row, plan))
            struck.Add(row.Number);
        if (plan.Label is { } label && row[label.Index].IsUncalculated)
            unlabelled.Add(row.Number);
        if (plan.HasComponents && LacksComponent(row))
            lackingComponent.Add(row.Number);
    }

    public override IEnumerable<Doubt> Doubts()
    {
        var options = draft.Options;
        if (hidden.Count > 0 && options.HiddenRows is null)
            yield return Doubt.Warning(
                Parameter.HiddenRows,
                $"The file hides {hidden}. What is hidden was used like the rest.",
                Suggestion.To("Use hidden rows", Parameter.HiddenRows, RowUse.Use),
                Suggestion.To("Leave hidden rows out", Parameter.HiddenRows, RowUse.Skip)
            );
        if (struck.Count > 0 && options.StruckRows is null)
            yield return Doubt.Refusal(
                Parameter.StruckRows,
                $"The file strikes through {struck}. Set the parameter struckRows to skip or use.",
                Suggestion.To("Leave struck rows out", Parameter.StruckRows, RowUse.Skip),
                Suggestion.To("Use struck rows", Parameter.StruckRows, RowUse.Use)
            );
        if (unlabelled.Count > 0)
            yield return Doubt.Warning(
                Parameter.Label,
                $"In {unlabelled} the label is a formula with no stored result. Recalculate the workbook, and save it.",
                Suggestion.To("Do without labels", Parameter.Label, Parameter.None)
            );
        if (lackingComponent.Count > 0 && options.Components is null)
            yield return Doubt.Warning(
                Parameter.Components,
                $"In {lackingComponent} a component of the uncertainty is missing, and was taken as 0.",
                lackingComponent
                    .SkipOrKeep(options)
                    .SkipLast(1)
                    .Prepend(
                        draft.Choices.Components(plan.Value, plan.Terms) with
                        {
                            Description = "Take a missing component as 0",
                        }
                    )
            );
    }

    private bool LacksComponent(Row row) => Array.Exists(plan.Terms, term => row[term.Plus.Index].IsMissing);
}
