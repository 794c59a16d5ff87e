using System.Runtime.InteropServices;

namespace CommonMean.Tables.Rows;

/// <summary>Collects rows by group, in order of first appearance.</summary>
/// <remarks>
/// A group's rows need not be adjacent, so none is complete before the file ends. Rows are appended to one log, each
/// pointing at its group's previous row. Only the groups' names stay in memory, and only until the file ends.
/// </remarks>
internal sealed class RowStore(TableLimits limits, ScratchSpace scratch, bool grouped) : IDisposable
{
    private const int MaxMessagesPerSet = StoredSets.MaxMessagesPerSet;
    private const int MaxMessages = 200_000;
    private const int NameCharactersPerGroup = 32;

    private readonly EntryLog log = new(scratch, limits.StoreMemoryBytes);
    private readonly EntryWriter entry = new();
    private readonly List<IReadOnlyList<Suggestion>> suggestionLists =
    [
        [],
    ];

    private GroupNames names = new();
    private List<Tally> groups = [];
    private Tally strays = new();
    private int messages;

    public bool IsGrouped => grouped;

    /// <summary>Whether the file's only set has so failed that the rest need not be read.</summary>
    public bool IsHopeless =>
        !grouped && groups is [var only] && (only.Faults >= MaxMessagesPerSet || only.Rows > limits.Measurements);

    /// <summary>Null until <see cref="Finish"/>.</summary>
    public StoredSets? Sets { get; private set; }

    public static TableFault TooMany(int row, TableLimits limits) =>
        TableFault.InRow(
            row,
            Invariant($"Row {row}: a set takes at most {limits.Measurements} measurements. ")
                + "Split the table with a group column."
        ) with
        {
            Kind = FaultKind.TooManyRows,
        };

    /// <summary>Gives a set its place in the order before it has a row.</summary>
    public void Reserve(string name) => Find(name);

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
            throw TooManyParts(row.Number);

        Begin(group, EntryKind.Row);
        RowCodec.Write(entry, row);
        entry.WriteText(unit);
        group.Last = log.Append(entry.Written);
    }

    public void Fail(string? name, TableFault fault)
    {
        ref var group = ref Find(name);
        if (++group.Faults > MaxMessagesPerSet || ++messages > MaxMessages)
            return;
        Begin(group, EntryKind.Fault);
        entry.WriteText(fault.Message);
        entry.WriteText(fault.Parameter);
        entry.Write(fault.Row ?? 0);
        entry.Write(fault.Kind);
        entry.Write(fault.Column?.Number ?? 0);
        entry.WriteText(fault.Column?.Header);
        entry.Write(IndexOf(fault.Suggestions));
        group.Last = log.Append(entry.Written);
    }

    /// <summary>
    /// Notes a skipped row with its group. If it has none, or none yet and create is false, it is reported with the
    /// first set.
    /// </summary>
    public void Skip(string? name, string message, bool create = false)
    {
        var hasGroup = name is not null && (create || names.Contains(name));
        ref var group = ref hasGroup ? ref Find(name) : ref strays;
        if (++group.Skips > MaxMessagesPerSet || ++messages > MaxMessages)
            return;
        Begin(group, EntryKind.Skip);
        entry.WriteText(message);
        group.Last = log.Append(entry.Written);
    }

    public void Finish()
    {
        if (groups.Count == 0)
            throw TableRefusedException.Unreadable(
                "No row holds a measurement: all were skipped, or the table has only a header. "
                    + "Give a value and an uncertainty in each row."
            );
        var heads = new (long Position, int Rows)[groups.Count];
        for (var i = 0; i < heads.Length; i++)
        {
            var tally = groups[i];
            tally.Rows = Math.Min(tally.Rows, limits.Measurements);
            entry.Clear();
            entry.Write(tally);
            entry.WriteText(grouped ? names[i].ToString() : null);
            heads[i] = (log.Append(entry.Written), tally.Rows);
        }

        log.Finish();
        Sets = new StoredSets(log, heads, strays, suggestionLists);
        names = new();
        groups = [];
    }

    public void Dispose() => log.Dispose();

    private TableRefusedException TooManyParts(int row) =>
        TableRefusedException.TooLarge(
            Invariant($"Row {row}: a set may have {limits.Parts} components and readings in all. Split it.")
        );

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

    private ref Tally Find(string? name)
    {
        var number = names.NumberOf(name ?? "");
        if (number == groups.Count)
            AddGroup();
        return ref CollectionsMarshal.AsSpan(groups)[number];
    }

    private void AddGroup()
    {
        groups.Add(new Tally());
        var maxCharacters = Math.Clamp((long)limits.Groups * NameCharactersPerGroup, 1 << 20, 1 << 30);
        if (groups.Count > limits.Groups || names.Characters > maxCharacters)
        {
            throw TableRefusedException.TooLarge(
                Invariant($"A table takes at most {limits.Groups} groups, whose names then average at most ")
                    + Invariant($"{NameCharactersPerGroup} characters. Split the file, or send a batch.")
            );
        }
    }

    private void Begin(in Tally group, EntryKind kind)
    {
        entry.Clear();
        entry.Write(group.Last);
        entry.Write(kind);
    }
}
