namespace CommonMean.Tables.Rows;

/// <summary>Makes one measurement of the rows that share a label, and their place in a model.</summary>
internal static class GatheredReadings
{
    public static TableSet Of(TableSet set) =>
        set with
        {
            Rows = [.. set.Rows.GroupBy(row => (row.Label, row.Roles)).Select(Gather)],
        };

    // A laboratory counts unless all its readings are excluded.
    private static TableRow Gather(IEnumerable<TableRow> rows)
    {
        var included = rows.Where(row => row.Included).ToList();
        var used = included.Count > 0 ? included : [.. rows];
        return used[0] with
        {
            Form = new StatedForm([], null, [.. used.SelectMany(row => row.Form?.Readings ?? [row.Exact])]),
        };
    }
}
