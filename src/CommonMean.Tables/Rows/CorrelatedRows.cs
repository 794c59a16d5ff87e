namespace CommonMean.Tables.Rows;

/// <summary>The two measurements of each row that has a correlation. They are adjacent in their set.</summary>
internal static class CorrelatedRows
{
    /// <summary>Gives both an id of their own, by which a pair can name them.</summary>
    public static void Identify(TableRow[] rows)
    {
        foreach (var (count, first) in FirstsIn(rows).Index())
        {
            foreach (ref var row in rows.AsSpan(first, 2))
                row.Id = Invariant($"{row.Id ?? (object)(count + 1)}:{row.Roles!.Quantity}");
        }
    }

    /// <summary>The position of the first of each two.</summary>
    public static IEnumerable<int> FirstsIn(TableRow[] rows)
    {
        for (var i = 0; i + 1 < rows.Length; i++)
        {
            var isOneRow = rows[i].Number == rows[i + 1].Number && ReferenceEquals(rows[i].Origin, rows[i + 1].Origin);
            if (isOneRow && rows[i].Roles?.Correlation is not null)
                yield return i++;
        }
    }
}
