using CommonMean.Tables.Cells;

namespace CommonMean.Tables.Rows;

internal enum EntryKind : byte
{
    Rows,
    Fault,
    Skip,
}

/// <summary>What the store knows of one group. Last is the position of its latest entry.</summary>
internal record struct Tally()
{
    public long Last = -1;
    public int Rows;
    public int Parts;
    public int Faults;
    public int Skips;
}

/// <summary>The sets of a finished <see cref="RowStore"/>. Several threads may load them at once.</summary>
/// <param name="log">Holds all their entries.</param>
/// <param name="tallies">One for each set.</param>
/// <param name="names">Null if the file is one set.</param>
/// <param name="suggestionLists">The lists that faults refer to.</param>
internal sealed class StoredSets(
    EntryLog log,
    PagedList<Tally> tallies,
    GroupNames? names,
    List<IReadOnlyList<Suggestion>> suggestionLists
)
{
    public const int MaxMessagesPerSet = 100;

    public required SharedLabels Labels { private get; init; }

    /// <summary>The skipped rows that belong to no set.</summary>
    public required Tally Strays { private get; init; }

    /// <summary>Rows past this many in a set were counted, but not stored.</summary>
    public required int MaxRows { private get; init; }

    public int Count => tallies.Count;

    public int RowsIn(int index) => Math.Min(tallies[index].Rows, MaxRows);

    public TableSet Load(int index)
    {
        var set = Load(tallies[index], names?[index].ToString());
        return index == 0 ? set with { SkippedRows = [.. set.SkippedRows, .. Load(Strays, null).SkippedRows] } : set;
    }

    private static TableFault MixedUnits(int row, string unit, int otherRow, string otherUnit)
    {
        var first = Invariant($"Row {row} is in {new Cell(unit).Quoted}");
        var second = Invariant($"row {otherRow} is in {new Cell(otherUnit).Quoted}");
        return TableFault.InRow(row, $"{first}, but {second}. Convert the set to one unit.");
    }

    // The messages were gathered from the last to the first, and past a limit they were only counted.
    private static TableFault[] InOrder(List<TableFault>? faults, int count)
    {
        if (faults is not null)
            return [.. Enumerable.Reverse(faults)];
        if (count == 0)
            return [];
        var message =
            Invariant($"{count} rows of this set cannot be read. ")
            + "Correct the faults reported for earlier sets first.";
        return [new TableFault(message) { Kind = FaultKind.BadRow }];
    }

    private static string[] InOrder(List<string>? skips, int count)
    {
        if (count == 0)
            return [];
        string[] listed = [.. Enumerable.Reverse(skips ?? [])];
        var unlisted = count - listed.Length;
        return unlisted == 0 ? listed : [.. listed, Invariant($"{unlisted} more rows were not used.")];
    }

    private TableSet Load(in Tally tally, string? name)
    {
        var rows = new TableRow[Math.Min(tally.Rows, MaxRows)];
        var unread = rows.Length;
        List<TableFault>? faults = null;
        List<string>? skips = null;
        (string? Name, int Row) unit = default;
        for (var position = tally.Last; position >= 0; )
        {
            var entry = log.At(position);
            position = entry.Read<long>();
            switch (entry.Read<EntryKind>())
            {
                case EntryKind.Fault:
                    (faults ??= []).Add(ReadFault(ref entry));
                    break;
                case EntryKind.Skip:
                    (skips ??= []).Add(entry.ReadText()!);
                    break;
                default:
                    var count = entry.Read<int>();
                    var own = entry.ReadText()!;
                    var run = rows.AsSpan(unread -= count, count);
                    foreach (ref var row in run)
                        RowCodec.Read(ref entry, ref row, Labels);
                    if (own.Length == 0)
                        break;
                    if (unit.Name is not null && unit.Name != own && (faults ??= []).Count < MaxMessagesPerSet)
                        faults.Add(MixedUnits(unit.Row, unit.Name, run[^1].Number, own));
                    unit = (own, run[0].Number);
                    break;
            }
        }

        return new(name, unit.Name, rows, InOrder(faults, tally.Faults), InOrder(skips, tally.Skips));
    }

    private TableFault ReadFault(ref EntryReader entry)
    {
        var message = entry.ReadText()!;
        var parameter = entry.ReadText();
        var row = entry.Read<int>();
        var kind = entry.Read<FaultKind>();
        var column = new ColumnPlace(entry.Read<int>(), entry.ReadText());
        return new(message, parameter, row > 0 ? row : null)
        {
            Kind = kind,
            Column = column.Number > 0 ? column : null,
            Suggestions = suggestionLists[entry.Read<int>()],
        };
    }
}
