using CommonMean.Tables.Blocks;
using CommonMean.Tables.Layout;
using CommonMean.Tables.Plans;
using CommonMean.Tables.Wide;

namespace CommonMean.Tables.Audits;

/// <summary>Questions an unused column whose numbers begin below the rows from which the plan was made.</summary>
internal sealed class LateColumnCheck(Plan plan) : Check
{
    private readonly Column[] columns =
    [
        .. plan.Unexplained.Where(column => column.IsEmpty && MayMatter(column, plan)),
    ];
    private readonly Dictionary<Column, int> firstRows = [];

    public override void Scan(MeasuredBlock rows, BlockAudit audit)
    {
        var cells = rows.Cells;
        foreach (var column in columns)
        {
            var numbers = cells.Where(row =>
                !cells.TextAt(row, column.Index).IsEmpty && cells.GuessAt(row, column.Index) is not null
            );
            audit.ForMarked(numbers, row => firstRows.TryAdd(column, cells.NumberOf(row)));
        }
    }

    public override IEnumerable<Doubt?> Doubts() => columns.Where(firstRows.ContainsKey).Select(About);

    private static bool MayMatter(Column column, Plan plan)
    {
        var heading = column.Heading;
        if (plan.Options[Role.Components] is not null || heading.IsRemark)
            return false;
        if (plan.Measurand is not { } measurand)
            return heading.Role is Role.None or Role.Value or Role.Uncertainty or Role.Weight;

        // The wide table itself asks about a measurand that has a column for its uncertainty.
        var isAskedAbout = WideTable.UncertaintyAfter(column, plan.Preview) is not null;
        return heading.IsComponent || (measurand.IsOfAll && heading.Role is Role.None or Role.Value && !isAskedAbout);
    }

    private Doubt About(Column column)
    {
        var row = firstRows[column];
        var asRead = plan.Reading.ToSuggestion(plan.Names, plan.Options).Without(Role.Components) with
        {
            Description = $"Leave {column} unused",
            IsAsRead = true,
        };
        List<Suggestion> suggestions = [asRead];
        if (plan.HasSizes && plan[Role.Size] is null)
        {
            var added = plan.Reading.Adding(column)[0].ToSuggestion(plan.Names, plan.Options);
            suggestions.Insert(column.Heading.NamesUncertainty ? 0 : 1, added);
        }

        var message = Invariant(
            $"{column.Subject} is empty in the first rows, but holds numbers from row {row} on. It was not used."
        );
        return DoubtRule.LateNumbers.Raise(message, suggestions).At(column).At(row);
    }
}
