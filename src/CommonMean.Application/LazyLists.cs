namespace CommonMean.Application;

internal static class LazyLists
{
    /// <summary>As Select with an index, but still a list, so that several threads can each take a part.</summary>
    public static IReadOnlyList<TResult> SelectLazily<T, TResult>(
        this IReadOnlyList<T> list,
        Func<T, int, TResult> map
    ) => new ComputedList<TResult>(list.Count, index => map(list[index], index));

    /// <summary>Runs of adjacent items. None is read until its run is.</summary>
    public static IEnumerable<IEnumerable<T>> Slices<T>(this IReadOnlyList<T> list, int length, int start = 0)
    {
        for (var first = start; first < list.Count; first += length)
            yield return Enumerable.Range(first, Math.Min(length, list.Count - first)).Select(index => list[index]);
    }
}
