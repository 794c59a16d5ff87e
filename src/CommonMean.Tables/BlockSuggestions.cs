using CommonMean.Tables.Cells;

namespace CommonMean.Tables;

/// <summary>The ways to read a file that holds several tables.</summary>
internal static class BlockSuggestions
{
    public static readonly Suggestion Separate = Suggestion.To(
        "Make a set of each table",
        Parameter.Blocks,
        BlockUse.Separate
    );

    public static readonly Suggestion Together = Suggestion.To("Pool the tables", Parameter.Blocks, BlockUse.Together);

    public static Suggestion OnlyAbove(int row, TableOptions options) =>
        Suggestion.To(
            Invariant($"Read only the table above row {row}"),
            Parameter.SkipRows,
            RowRanges.From(row).With(options.SkipRows)
        );

    private static Suggestion[] OnlyBelow(Row boundary, TableOptions options) =>
        boundary is { Number: > 1, Boundary: Boundary.NewHeader } && options.HeaderRow is null
            ?
            [
                Suggestion.To(
                    Invariant($"Read only from row {boundary.Number} on"),
                    Parameter.SkipRows,
                    RowRanges.Before(boundary.Number).With(options.SkipRows)
                ),
            ]
            : [];

    /// <param name="boundary">The first row after the table above.</param>
    /// <param name="options">What the caller has said.</param>
    public static Doubt About(Row boundary, TableOptions options)
    {
        var place =
            boundary.Number > 0
                ? Invariant($"Another table seems to begin at row {boundary.Number}.")
                : "The file holds several tables.";
        Suggestion[] first = boundary.Number > 0 ? [OnlyAbove(boundary.Number, options)] : [];
        if (boundary.Boundary == Boundary.SameHeaderAfterGap)
            return (DoubtRule.AnotherTable with { Refuses = false }).Raise(
                $"{place} It was pooled with the one above.",
                [Separate, Together, .. first]
            );
        return DoubtRule.AnotherTable.Raise(
            $"{place} Set the parameter blocks to separate or together.",
            [Separate, .. first, .. OnlyBelow(boundary, options), Together]
        );
    }
}
