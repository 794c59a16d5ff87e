using CommonMean.Tables.Cells;

namespace CommonMean.Tables.Pooling;

/// <summary>One of the tables that are pooled: a file, or a sheet of one.</summary>
/// <param name="Origin">Where it is.</param>
/// <param name="Table">What it gave.</param>
/// <param name="Options">What it was read with.</param>
internal sealed record Member(Origin Origin, Table Table, TableOptions Options)
{
    /// <summary>The start of a message about it.</summary>
    public string Place => $"In {Origin}";

    public TableFault Locate(TableFault fault) =>
        fault with
        {
            Message = $"{Place}: {fault.Message}",
            Origin = Origin,
            Suggestions = [.. fault.Suggestions.Where(HoldsForEveryFile)],
        };

    /// <summary>The set with its unit settled, and with this place on each row and message.</summary>
    /// <inheritdoc cref="Table.SetAt" path="/param"/>
    public TableSet SetAt(int index, SetColumns? columns)
    {
        columns?.Begin(Origin);
        var set = Table.SetAt(index, columns);
        var plan = set.Plan ?? Table.Layout.PlanAt(set.Rows.FirstOrDefault().Number);
        return set with
        {
            Unit = set.Unit ?? (Table.RowsIn(index) > 0 ? plan.UnitOfSet : null),
            Rows = Array.ConvertAll(set.Rows, row => row with { Origin = Origin }),
            Faults = [.. set.Faults.Select(Locate)],
            SkippedRows = [.. set.SkippedRows.Select(message => $"{Place}: {message}")],
        };
    }

    // Leaving out this file's row 5 would leave out row 5 of all the others too.
    private bool HoldsForEveryFile(Suggestion suggestion) =>
        !suggestion.Parameters.TryGetValue(Parameter.SkipRows, out var rows)
        || rows == (Options.SkipRows?.Closed().ToString() ?? Parameter.None);
}
