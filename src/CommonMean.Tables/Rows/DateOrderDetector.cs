using CommonMean.Tables.Blocks;
using CommonMean.Tables.Cells;
using CommonMean.Tables.Plans;

namespace CommonMean.Tables.Rows;

/// <summary>Decides whether a covariate's dates have the day or the month first, from the first that only one reads.</summary>
internal static class DateOrderDetector
{
    /// <summary>The order is null if no date depends on it.</summary>
    public static (DateOrder? Order, Doubt? Doubt) Detect(IEnumerable<RowBlock> blocks, Plan plan)
    {
        if (plan.Options.DateOrder is not null || plan[Role.Covariate] is not { HoldsDates: true } column)
            return (plan.Options.DateOrder, null);
        if (column.All(cell => WrittenDate.Of(cell.Text) is { IsDate: true, DependsOnOrder: false } && IsIso(cell)))
            return (null, null);

        (int Row, Cell Cell)? open = null;
        foreach (var block in blocks.Select(plan.Preview.Align))
        {
            for (var row = 0; row < block.Count; row++)
            {
                var cell = plan.Preview.IsBody(block, row) ? block.CellAt(row, column.Index) : Cell.Empty;
                var date = WrittenDate.Of(cell.Text);
                if (date.OnlyOrder is { } order)
                    return (order, null);
                if (date.DependsOnOrder)
                    open ??= (block.NumberOf(row), cell);
            }
        }

        if (open is not var (number, example))
            return (null, null);

        // With points, nearly everyone writes the day first.
        var isLikely = example.Text.AsSpan(0, 3).Contains('.');
        var outcome = isLikely ? "The day was taken first." : "Set the parameter dateOrder to dayFirst or monthFirst.";
        var message =
            Invariant($"Row {number}, {column}: {example.Quoted} may have the day or the month first, ")
            + $"and no date settles which. {outcome}";
        var doubt = (DoubtRule.DateOrder with { Refuses = !isLikely }).Raise(message, Suggestions);
        return (DateOrder.DayFirst, doubt.At(column).At(number));
    }

    public static Suggestion[] Suggestions =>
        [
            Suggestion.To("The day comes first", Parameter.DateOrder, DateOrder.DayFirst),
            Suggestion.To("The month comes first", Parameter.DateOrder, DateOrder.MonthFirst),
        ];

    // 01/01/2024 is the same under both orders, but the dates after it need not be.
    private static bool IsIso(Cell cell) => !cell.Text.AsSpan(0, 4).ContainsAnyExceptInRange('0', '9');
}
