namespace CommonMean.Tables.Rows;

/// <summary>A list that grows by pages. A List of millions would hold three times its size while it doubles.</summary>
internal sealed class PagedList<T>
    where T : struct
{
    private const int PageBits = 13;
    private const int PageLength = 1 << PageBits;
    private const int FirstLength = 4;

    private readonly List<T[]> pages = [new T[FirstLength]];

    public int Count { get; private set; }

    /// <summary>The reference holds until the next item is added.</summary>
    public ref T this[int index] => ref pages[index >> PageBits][index & (PageLength - 1)];

    public void Add(in T item)
    {
        if (Count == pages[0].Length && Count < PageLength)
            pages[0] = [.. pages[0], .. new T[Count]];
        else if (Count == pages.Count * PageLength)
            pages.Add(new T[PageLength]);
        this[Count++] = item;
    }
}
