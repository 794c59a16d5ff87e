using CommonMean.Tables.Cells;

namespace CommonMean.Tables.Rows;

/// <summary>In an adjustment each quantity may have a unit of its own, but only one.</summary>
internal static class QuantityUnits
{
    /// <summary>The set with the unit that all its quantities share, and a fault for each row in a second unit.</summary>
    public static TableSet Check(TableSet set)
    {
        Dictionary<string, TableRow> firstRows = [];
        List<TableFault> faults = [.. set.Faults];
        foreach (var row in set.Rows)
        {
            if (row.Roles is not { Quantity: { } quantity, Unit: { } unit } || firstRows.TryAdd(quantity, row))
                continue;
            var first = firstRows[quantity];
            if (!Units.AreSame(unit, first.Roles!.Unit!) && faults.Count < StoredSets.MaxMessagesPerSet)
                faults.Add(MixedUnits(row, first));
        }

        var units = firstRows.Values.Select(row => row.Roles!.Unit).Distinct().ToList();
        var allHaveOne = set.Rows.All(row => firstRows.ContainsKey(row.Roles!.Quantity!));
        return set with { Unit = units is [var only] && allHaveOne ? only : null, Faults = faults };
    }

    private static TableFault MixedUnits(TableRow row, TableRow first)
    {
        var here = Invariant($"{PlaceOf(row)}Row {row.Number} has {new Cell(row.Roles!.Quantity!).Quoted}");
        var there = first.Origin is { } origin ? $" of {origin}" : "";
        var message =
            $"{here} in {new Cell(row.Roles.Unit!).Quoted}, "
            + Invariant($"but row {first.Number}{there} has it in {new Cell(first.Roles!.Unit!).Quoted}. ")
            + "Convert them to one unit.";
        return TableFault.InRow(row.Number, message) with { Origin = row.Origin };

        static string PlaceOf(TableRow row) => row.Origin is { } origin ? $"In {origin}: " : "";
    }
}
