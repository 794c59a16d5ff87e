using CommonMean.Tables.Blocks;
using CommonMean.Tables.Cells;
using CommonMean.Tables.Layout;
using CommonMean.Tables.Markup;
using CommonMean.Tables.Plans;
using CommonMean.Tables.Sources.Tex;

namespace CommonMean.Tables.Audits;

/// <summary>
/// Questions markup that is not understood where it spoils no number: in a header, in a label, or over whole rows.
/// </summary>
internal sealed class MarkupCheck(Plan plan) : Check
{
    private readonly bool isLatex = plan.Preview.Format.Name == LatexTables.Format;
    private readonly RowList repeated = new(plan.Options);
    private readonly RowList oddlyLabelled = new(plan.Options);
    private string? oddLabel;
    private bool mayBeStruck;
    private int rowCount;

    public override void Scan(MeasuredBlock rows, BlockAudit audit)
    {
        var cells = rows.Cells;
        audit.ForMarked(cells.WhereWhole(row => row.MayBeStruck), _ => mayBeStruck = true);
        audit.ForMarked(cells.WhereWhole(row => row[plan.Value.Index].IsRepeated), row =>
            repeated.Add(cells.NumberOf(row))
        );
        if (!isLatex)
            return;
        audit.ForMarked(rows.Included, _ => rowCount++);
        audit.ForMarked(rows.WhereLabel(label => label is ['\\', ..]), row =>
        {
            oddlyLabelled.Add(cells.NumberOf(row));
            oddLabel ??= rows.LabelAt(row);
        });
    }

    public override IEnumerable<Doubt?> Doubts() =>
        [
            repeated.Question(
                DoubtRule.RepeatedValue,
                $"The value in {repeated} lies under a merged cell, so it may be counted twice. "
                    + "Set the parameter skipRows."
            ),
            AboutCondition(),
            AboutLabels(),
            AboutHeader(),
        ];

    private Doubt? AboutCondition() =>
        !mayBeStruck || plan.Options.StruckRows is not null
            ? null
            : DoubtRule.ConditionalFormat.Raise(
                "A conditional format may strike some rows through or add text to their numbers. "
                    + "The reader cannot test its condition, and used the rows as they are stored. "
                    + "Leave out any such row with exclude or skipRows.",
                Suggestion.To("Use the rows as they are stored", Parameter.StruckRows, RowUse.Use)
            );

    // A command that starts only some of the labels may be one that strikes the row out.
    private Doubt? AboutLabels() =>
        oddLabel is null || oddlyLabelled.Count == rowCount
            ? null
            : oddlyLabelled.Question(
                DoubtRule.UnknownInLabel,
                $"In {oddlyLabelled} the label starts with a command that is not understood, as in "
                    + $"{new Cell(oddLabel).Quoted}. It may mark the row as not to be used."
            );

    private Doubt? AboutHeader()
    {
        var isSettled = plan.Options.CoverageFactor is not null || plan.Options.UncertaintyMultiplier is not null;
        if (!isLatex || isSettled || !plan.HasSizes)
            return null;
        if (plan.Terms.SelectMany(term => term.Columns).FirstOrDefault(HasUnknownScale) is not { } column)
            return null;
        return DoubtRule
            .UnknownInHeader.Raise(
                $"{plan.Preview.Locate(column)}: the header has a command that is not understood, "
                    + "which may be a factor or a unit. Define it in the file, or set the parameter coverageFactor.",
                Scale.SuggestFactor(plan.Scale.Factor ?? 1),
                Scale.SuggestFactor(plan.Scale.Factor ?? 2)
            )
            .At(plan.Preview)
            .At(column);
    }

    // A command that the value's header has too is the quantity's name or unit.
    private bool HasUnknownScale(Column column)
    {
        var ofValue = plan.Value.Heading.Text.Split('±', 2);
        var own = column == plan.Value ? ofValue.ElementAtOrDefault(1) ?? "" : column.Heading.Text;
        return Latex.UnknownIn(own).Except(Latex.UnknownIn(ofValue[0])).Any();
    }
}
