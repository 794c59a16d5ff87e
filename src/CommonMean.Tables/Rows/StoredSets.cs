using CommonMean.Tables.Cells;

namespace CommonMean.Tables.Rows;

internal enum EntryKind : byte
{
    Row,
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
/// <param name="log">Holds all their entries, and a head for each with its tally and name.</param>
/// <param name="heads">The position of each set's head, and its number of rows.</param>
/// <param name="strays">The skipped rows that belong to no set.</param>
/// <param name="suggestionLists">The lists that faults refer to.</param>
internal sealed class StoredSets(
    EntryLog log,
    (long Position, int Rows)[] heads,
    Tally strays,
    List<IReadOnlyList<Suggestion>> suggestionLists
)
{
    public const int MaxMessagesPerSet = 100;

    public int Count => heads.Length;

    public int RowsIn(int index) => heads[index].Rows;

    public TableSet Load(int index)
    {
        var head = log.At(heads[index].Position);
        var set = Load(head.Read<Tally>(), head.ReadText());
        if (index == 0)
            set.SkippedRows.AddRange(Load(strays, null).SkippedRows);
        return set;
    }

    private static TableFault MixedUnits(int row, string unit, int otherRow, string otherUnit)
    {
        var first = Invariant($"Row {row} is in {new Cell(unit).Quoted}");
        var second = Invariant($"row {otherRow} is in {new Cell(otherUnit).Quoted}");
        return TableFault.InRow(row, $"{first}, but {second}. Convert the set to one unit.");
    }

    private static void AddWhatWasOnlyCounted(TableSet set, Tally tally)
    {
        if (tally.Faults > 0 && set.Faults.Count == 0)
            set.Faults.Add(
                new TableFault(
                    Invariant($"{tally.Faults} rows of this set cannot be read. ")
                        + "Correct the faults reported for earlier sets first."
                )
                {
                    Kind = FaultKind.BadRow,
                }
            );
        if (tally.Skips > set.SkippedRows.Count)
            set.SkippedRows.Add(Invariant($"{tally.Skips - set.SkippedRows.Count} more rows were not used."));
    }

    private TableSet Load(Tally tally, string? name)
    {
        var set = new TableSet(name, null, new(tally.Rows), [], []);
        var unitRow = 0;
        for (var position = tally.Last; position >= 0; )
        {
            var entry = log.At(position);
            position = entry.Read<long>();
            switch (entry.Read<EntryKind>())
            {
                case EntryKind.Fault:
                    set.Faults.Add(ReadFault(ref entry));
                    break;
                case EntryKind.Skip:
                    set.SkippedRows.Add(entry.ReadText()!);
                    break;
                default:
                    var row = RowCodec.Read(ref entry);
                    set.Rows.Add(row);
                    if (entry.ReadText() is not { Length: > 0 } unit)
                        break;
                    if (set.Unit is not null && set.Unit != unit && set.Faults.Count < MaxMessagesPerSet)
                        set.Faults.Add(MixedUnits(unitRow, set.Unit, row.Number, unit));
                    if (set.Unit != unit)
                        set = set with { Unit = unit };
                    unitRow = row.Number;
                    break;
            }
        }

        set.Rows.Reverse();
        set.Faults.Reverse();
        set.SkippedRows.Reverse();
        AddWhatWasOnlyCounted(set, tally);
        return set;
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
