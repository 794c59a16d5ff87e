using System.Runtime.InteropServices;

namespace CommonMean.Tables.Rows;

/// <summary>Numbers the names of groups in order of first appearance.</summary>
/// <remarks>
/// The names share one list of characters. As separate strings, a million of them would keep the collector busy for
/// as long as the reading takes.
/// </remarks>
internal sealed class GroupNames : IEqualityComparer<int>, IAlternateEqualityComparer<ReadOnlySpan<char>, int>
{
    private readonly List<char> characters = [];
    private readonly List<int> bounds = [0];
    private readonly HashSet<int>.AlternateLookup<ReadOnlySpan<char>> numbers;
    private int latest;

    public GroupNames() => numbers = new HashSet<int>(this).GetAlternateLookup<ReadOnlySpan<char>>();

    public int Count => bounds.Count - 1;

    public int Characters => characters.Count;

    public ReadOnlySpan<char> this[int number] =>
        CollectionsMarshal.AsSpan(characters)[bounds[number]..bounds[number + 1]];

    public bool Contains(string name) => numbers.Contains(name);

    /// <summary>A new name gets the next number.</summary>
    public int NumberOf(string name)
    {
        // Most files keep a group's rows together, or go through the groups in turn.
        if (IsAt(latest, name))
            return latest;
        if (IsAt(latest + 1, name))
            return ++latest;

        if (numbers.Add(name))
            latest = Count - 1;
        else
            numbers.TryGetValue(name, out latest);
        return latest;
    }

    public bool Equals(int x, int y) => x == y;

    public bool Equals(ReadOnlySpan<char> alternate, int other) => alternate.SequenceEqual(this[other]);

    public int GetHashCode(int obj) => GetHashCode(this[obj]);

    public int GetHashCode(ReadOnlySpan<char> alternate) => string.GetHashCode(alternate);

    public int Create(ReadOnlySpan<char> alternate)
    {
        characters.AddRange(alternate);
        bounds.Add(characters.Count);
        return Count - 1;
    }

    private bool IsAt(int number, string name) => number < Count && Equals(name, number);
}
