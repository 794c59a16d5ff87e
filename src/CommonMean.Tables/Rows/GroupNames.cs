namespace CommonMean.Tables.Rows;

/// <summary>Numbers the names of groups in order of first appearance.</summary>
/// <remarks>
/// The names share pages of characters. As separate strings in a Dictionary, a million of them would keep the
/// collector busy for as long as the reading takes, and would need three times the memory.
/// </remarks>
internal sealed class GroupNames
{
    private const int FirstPageLength = 1 << 6;
    private const int MaxPageLength = 1 << 16;
    private const int FirstSlots = 16;

    private readonly List<char[]> pages = [];
    private readonly PagedList<Name> names = new();
    private int usedOfPage;

    // Open addressing, at most half full.
    private Slot[] slots = new Slot[FirstSlots];
    private int latest;

    public int Count => names.Count;

    public long Characters { get; private set; }

    public ReadOnlySpan<char> this[int number]
    {
        get
        {
            var (page, start, length) = names[number];
            return pages[page].AsSpan(start, length);
        }
    }

    public bool Contains(string name) => !SlotOf(name, string.GetHashCode(name)).IsFree;

    /// <summary>A new name gets the next number.</summary>
    public int NumberOf(ReadOnlySpan<char> name)
    {
        // Most files keep a group's rows together, or go through the groups in turn.
        if (IsAt(latest, name))
            return latest;
        if (IsAt(latest + 1, name))
            return ++latest;

        var hash = string.GetHashCode(name);
        ref var slot = ref SlotOf(name, hash);
        if (!slot.IsFree)
            return latest = slot.Ordinal - 1;
        Keep(name);
        slot = new Slot(hash, Count);
        if (2 * Count > slots.Length)
            DoubleSlots();
        return latest = Count - 1;
    }

    /// <summary>Frees what finding a name needs. The names can still be read by their numbers.</summary>
    public void Freeze() => slots = [];

    private bool IsAt(int number, ReadOnlySpan<char> name) => number < Count && this[number].SequenceEqual(name);

    private ref Slot SlotOf(ReadOnlySpan<char> name, int hash)
    {
        var mask = slots.Length - 1;
        for (var position = hash & mask; ; position = (position + 1) & mask)
        {
            ref var slot = ref slots[position];
            if (slot.IsFree || (slot.Hash == hash && IsAt(slot.Ordinal - 1, name)))
                return ref slot;
        }
    }

    private void Keep(ReadOnlySpan<char> name)
    {
        if (pages.Count == 0 || usedOfPage + name.Length > pages[^1].Length)
        {
            var length = (int)Math.Clamp(Characters, FirstPageLength, MaxPageLength);
            pages.Add(new char[Math.Max(length, name.Length)]);
            usedOfPage = 0;
        }

        name.CopyTo(pages[^1].AsSpan(usedOfPage));
        names.Add(new Name(pages.Count - 1, usedOfPage, name.Length));
        usedOfPage += name.Length;
        Characters += name.Length;
    }

    private void DoubleSlots()
    {
        var old = slots;
        slots = new Slot[2 * old.Length];
        var mask = slots.Length - 1;
        foreach (var slot in old)
        {
            if (slot.IsFree)
                continue;
            var position = slot.Hash & mask;
            while (!slots[position].IsFree)
                position = (position + 1) & mask;
            slots[position] = slot;
        }
    }

    private readonly record struct Name(int Page, int Start, int Length);

    /// <summary>Ordinal is the name's number from 1, so that a new slot is free.</summary>
    private readonly record struct Slot(int Hash, int Ordinal)
    {
        public bool IsFree => Ordinal == 0;
    }
}
