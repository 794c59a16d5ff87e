using System.IO.MemoryMappedFiles;
using System.Runtime.InteropServices;
using System.Text;
using CommonMean.Tables.Cells;

namespace CommonMean.Tables.Rows;

/// <summary>Collects rows by group, in order of first appearance.</summary>
/// <remarks>
/// A group's rows need not be adjacent, so none is complete before the file ends. Rows are appended to one log, each
/// pointing at its group's previous row, and a long log moves to a temporary file. Only the groups' names stay in
/// memory.
/// </remarks>
internal sealed class RowStore : IDisposable
{
    private const int MaxMemoryBytes = 1 << 22;
    private const int MaxMessagesPerSet = 100;
    private const int MaxMessages = 200_000;
    private const int NameCharactersPerGroup = 32;

    private readonly Dictionary<string, Group> groups = [];
    private readonly List<string> names = [];
    private readonly List<IReadOnlyList<Suggestion>> suggestionLists =
    [
        [],
    ];
    private readonly TableLimits limits;
    private readonly bool grouped;

    // Held apart from the writer, whose BaseStream flushes on every use.
    private Stream stream = new MemoryStream();
    private BinaryWriter log;
    private Group strays = new();
    private long nameCharacters;
    private int messages;

    public RowStore(TableLimits limits, ScratchSpace scratch, bool grouped) =>
        (this.limits, this.grouped, log) = (limits, grouped, new BinaryWriter(stream, new UTF8Encoding(false)));

    private enum Entry : byte
    {
        Row,
        Fault,
        Skip,
    }

    public bool IsGrouped => grouped;

    /// <summary>Whether the file's only set has so failed that the rest need not be read.</summary>
    public bool IsHopeless =>
        !grouped
        && groups.TryGetValue("", out var only)
        && (only.Faults >= MaxMessagesPerSet || only.Rows > limits.Measurements);

    public static TableFault TooMany(int row, TableLimits limits) =>
        TableFault.InRow(
            row,
            Invariant($"Row {row}: a set takes at most {limits.Measurements} measurements. ")
                + "Split the table with a group column."
        );

    public void Add(string? name, in TableRow row, string unit)
    {
        ref var group = ref Find(name);
        if (++group.Rows > limits.Measurements)
        {
            if (group.Rows == limits.Measurements + 1)
                Fail(name, TooMany(row.Number, limits));
            return;
        }

        group.Parts += row.Form is { } form ? form.Components.Length + form.Readings.Length : 0;
        if (group.Parts > limits.Parts)
            throw TableRefusedException.TooLarge(
                Invariant($"Row {row.Number}: a set may have {limits.Parts} components and readings in all. Split it.")
            );

        Begin(ref group, Entry.Row);
        RowCodec.Write(log, row);
        log.Write(unit);
    }

    public void Fail(string? name, TableFault fault)
    {
        ref var group = ref Find(name);
        if (++group.Faults > MaxMessagesPerSet || ++messages > MaxMessages)
            return;
        Begin(ref group, Entry.Fault);
        log.Write(fault.Message);
        log.Write(fault.Parameter ?? "");
        log.Write(fault.Row ?? 0);
        log.Write(IndexOf(fault.Suggestions));
    }

    /// <summary>
    /// Notes a skipped row with its group. If it has none, or none yet and create is false, it is reported with the
    /// first set.
    /// </summary>
    public void Skip(string? name, string message, bool create = false)
    {
        ref var group = ref name is not null && (create || groups.ContainsKey(name)) ? ref Find(name) : ref strays;
        if (++group.Skips > MaxMessagesPerSet || ++messages > MaxMessages)
            return;
        Begin(ref group, Entry.Skip);
        log.Write(message);
    }

    public void Finish()
    {
        if (names.Count == 0)
            throw TableRefusedException.Unreadable(
                "No row holds a measurement: all were skipped, or the table has only a header. "
                    + "Give a value and an uncertainty in each row."
            );
        log.Flush();
    }

    /// <summary>The sets, one at a time.</summary>
    public IEnumerable<TableSet> Read()
    {
        using var map = stream is FileStream file
            ? MemoryMappedFile.CreateFromFile(
                file,
                null,
                0,
                MemoryMappedFileAccess.Read,
                HandleInheritability.None,
                leaveOpen: true
            )
            : null;
        using var reader = new BinaryReader(
            map?.CreateViewStream(0, 0, MemoryMappedFileAccess.Read) ?? stream,
            Encoding.UTF8,
            leaveOpen: map is null
        );
        foreach (var (index, name) in names.Index())
        {
            var set = Load(reader, grouped ? name : null, groups[name]);
            if (index == 0)
                set.SkippedRows.AddRange(Load(reader, null, strays).SkippedRows);
            yield return set;
        }
    }

    public void Dispose() => log.Dispose();

    private TableSet Load(BinaryReader reader, string? name, Group group)
    {
        var set = new TableSet(name, null, [], [], []);
        var unitRow = 0;
        for (var position = group.Last; position >= 0; )
        {
            reader.BaseStream.Position = position;
            position = reader.ReadInt64();
            switch ((Entry)reader.ReadByte())
            {
                case Entry.Fault:
                    set.Faults.Add(ReadFault(reader));
                    break;
                case Entry.Skip:
                    set.SkippedRows.Add(reader.ReadString());
                    break;
                default:
                    var row = RowCodec.Read(reader);
                    set.Rows.Add(row);
                    if (reader.ReadString() is not { Length: > 0 } unit)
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
        if (group.Faults > 0 && set.Faults.Count == 0)
            set.Faults.Add(
                new TableFault(
                    Invariant($"{group.Faults} rows of this set cannot be read. ")
                        + "Correct the faults reported for earlier sets first."
                )
            );
        if (group.Skips > set.SkippedRows.Count)
            set.SkippedRows.Add(Invariant($"{group.Skips - set.SkippedRows.Count} more rows were not used."));
        return set;
    }

    private static TableFault MixedUnits(int row, string unit, int otherRow, string otherUnit)
    {
        var first = Invariant($"Row {row} is in {new Cell(unit).Quoted}");
        var second = Invariant($"row {otherRow} is in {new Cell(otherUnit).Quoted}");
        return TableFault.InRow(row, $"{first}, but {second}. Convert the set to one unit.");
    }

    private TableFault ReadFault(BinaryReader reader)
    {
        var message = reader.ReadString();
        var parameter = reader.ReadString();
        var row = reader.ReadInt32();
        return new(message, parameter.Length > 0 ? parameter : null, row > 0 ? row : null)
        {
            Suggestions = suggestionLists[reader.ReadInt32()],
        };
    }

    // Many rows have the same few suggestions, which therefore stay in memory.
    private int IndexOf(IReadOnlyList<Suggestion> suggestions)
    {
        var keys = suggestions.Select(suggestion => suggestion.Key).ToList();
        var index = suggestionLists.FindIndex(known => known.Select(suggestion => suggestion.Key).SequenceEqual(keys));
        if (index >= 0 || suggestionLists.Count == MaxMessagesPerSet)
            return Math.Max(index, 0);
        suggestionLists.Add(suggestions);
        return suggestionLists.Count - 1;
    }

    private ref Group Find(string? name)
    {
        ref var group = ref CollectionsMarshal.GetValueRefOrAddDefault(groups, name ??= "", out var exists);
        if (exists)
            return ref group;
        group = new Group();
        names.Add(name);
        nameCharacters += name.Length;
        var maxCharacters = Math.Max((long)limits.Groups * NameCharactersPerGroup, 1 << 20);
        if (names.Count > limits.Groups || nameCharacters > maxCharacters)
        {
            throw TableRefusedException.TooLarge(
                Invariant($"A table takes at most {limits.Groups} groups, whose names then average at most ")
                    + Invariant($"{NameCharactersPerGroup} characters. Split the file, or send a batch.")
            );
        }

        return ref group;
    }

    private void Begin(ref Group group, Entry entry)
    {
        if (stream is MemoryStream { Length: > MaxMemoryBytes } memory)
        {
            stream = ScratchSpace.Unlimited.CreateFile();
            log = new BinaryWriter(stream, new UTF8Encoding(false));
            memory.WriteTo(stream);
        }

        var previous = group.Last;
        group.Last = stream.Position;
        log.Write(previous);
        log.Write((byte)entry);
    }

    private record struct Group()
    {
        public long Last = -1;
        public int Rows;
        public int Parts;
        public int Faults;
        public int Skips;
    }
}
