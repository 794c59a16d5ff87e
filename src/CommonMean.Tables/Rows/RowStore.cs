using CommonMean.Tables.Blocks;

namespace CommonMean.Tables.Rows;

/// <summary>Collects rows by group, in order of first appearance.</summary>
/// <remarks>
/// A group's rows need not be adjacent, so none is complete before the file ends. Rows are appended to one log in
/// runs that each point at their group's previous entry. Only the groups' names and tallies stay in memory.
/// </remarks>
internal sealed class RowStore(TableLimits limits, ScratchSpace scratch, bool grouped) : IDisposable
{
    private const int MaxMessagesPerSet = StoredSets.MaxMessagesPerSet;
    private const int MaxMessages = 200_000;
    private const int NameCharactersPerGroup = 32;
    private const int SetsPerJump = 100;

    private readonly EntryLog log = new(scratch, limits.StoreMemoryBytes);
    private readonly EntryWriter entry = new();
    private readonly List<IReadOnlyList<Suggestion>> suggestionLists =
    [
        [],
    ];

    private readonly GroupNames names = new();
    private readonly PagedList<Tally> groups = new();
    private Tally strays = new();
    private int messages;

    // How often an entry was for another set than the newest.
    private long jumps;

    public bool IsGrouped => grouped;

    public SharedLabels Labels { get; } = new();

    /// <summary>Whether the file's only set has so failed that the rest need not be read.</summary>
    public bool IsHopeless =>
        !grouped
        && groups.Count == 1
        && (groups[0].Faults >= MaxMessagesPerSet || groups[0].Rows > limits.Measurements);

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

    /// <summary>Stores adjacent measurements of one set, and gives their rows its number.</summary>
    public void Add(string? name, string unit, ParsedBlock block, int start, int end)
    {
        var rows = block.Rows;
        var number = NumberOf(name);
        rows.Sets.AsSpan(start..end).Fill(number);
        ref var group = ref groups[number];
        var room = limits.Measurements - group.Rows;
        var fitting = Math.Clamp(room, 0, end - start);
        group.Rows += end - start;
        if (rows.Parts is not null)
            CountParts(ref group, rows, start, start + fitting);
        if (fitting > 0)
        {
            Begin(group, EntryKind.Rows);
            entry.Write(fitting);
            entry.WriteText(unit);
            group.Last = log.Append(entry.Written, block.Packed(start, start + fitting));
        }

        if (room >= 0 && room < end - start)
            Fail(name, TooMany(rows.Cells.NumberOf(start + room), limits));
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
        log.Finish(isReadInOrder: jumps <= groups.Count / SetsPerJump);
        names.Freeze();
        Sets = new StoredSets(log, groups, grouped ? names : null, suggestionLists)
        {
            Labels = Labels,
            Strays = strays,
            MaxRows = limits.Measurements,
        };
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

    private void CountParts(ref Tally group, MeasuredBlock rows, int start, int end)
    {
        for (var row = start; row < end; row++)
        {
            if ((group.Parts += rows.Parts![row]) > limits.Parts)
                throw TooManyParts(rows.Cells.NumberOf(row));
        }
    }

    private ref Tally Find(string? name) => ref groups[NumberOf(name)];

    private int NumberOf(string? name)
    {
        var number = names.NumberOf(name ?? "");
        if (number == groups.Count)
            AddGroup();
        jumps += number == groups.Count - 1 ? 0 : 1;
        return number;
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
