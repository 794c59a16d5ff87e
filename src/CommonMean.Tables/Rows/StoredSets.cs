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

    public string? NameAt(int index) => names?[index].ToString();

    /// <inheritdoc cref="Table.SetAt"/>
    public TableSet Load(int index, SetColumns? columns)
    {
        var set = Load(tallies[index], NameAt(index), columns);
        return index == 0
            ? set with
            {
                SkippedRows = [.. set.SkippedRows, .. Load(Strays, name: null, columns: null).SkippedRows],
            }
            : set;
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
        if (faults is [_, ..])
            return [.. Enumerable.Reverse(faults).DistinctBy(fault => fault.Message)];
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

        // The columns of a wide table that form one set may each have skipped the same row.
        return unlisted == 0
            ? [.. listed.Distinct()]
            : [.. listed.Distinct(), Invariant($"{unlisted} more rows were not used.")];
    }

    private TableSet Load(in Tally tally, string? name, SetColumns? columns)
    {
        var rows = columns is null ? new TableRow[Math.Min(tally.Rows, MaxRows)] : [];
        var runs = columns is null ? null : new PagedList<long>();
        var unread = rows.Length;
        List<TableFault>? faults = null;
        List<string>? skips = null;
        (string? Name, int Row) unit = default;
        for (var position = tally.Last; position >= 0; )
        {
            var start = position;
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
                case EntryKind.Rows when runs is not null:
                    runs.Add(start);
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

        if (runs is not null)
            unit.Name = AddRuns(runs, columns!, faults ??= []);
        return new(name, unit.Name, rows, InOrder(faults, tally.Faults), InOrder(skips, tally.Skips));
    }

    // Gives their unit. The runs are listed from the last to the first.
    private string? AddRuns(PagedList<long> runs, SetColumns columns, List<TableFault> faults)
    {
        (string? Name, int Row) unit = default;
        for (var i = runs.Count - 1; i >= 0; i--)
        {
            var entry = log.At(runs[i]);
            _ = (entry.Read<long>(), entry.Read<EntryKind>());
            var (count, own) = (entry.Read<int>(), entry.ReadText()!);
            for (var read = 0; read < count; read++)
            {
                TableRow row = default;
                var quantity = RowCodec.ReadOfSeries(ref entry, ref row, Labels);
                columns.Add(row, quantity);
            }

            if (own.Length == 0)
                continue;
            if (unit.Name is not null && unit.Name != own && faults.Count < MaxMessagesPerSet)
                faults.Insert(0, MixedUnits(columns.NumberAt(columns.Count - count), own, unit.Row, unit.Name));
            unit = (own, columns.NumberAt(columns.Count - 1));
        }

        return unit.Name;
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
