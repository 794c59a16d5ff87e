using System.Runtime.ExceptionServices;
using CommonMean.Tables.Cells;

namespace CommonMean.Tables.Blocks;

/// <summary>
/// Takes items ahead of their use. A failure is thrown only after the items that came before it, so what is reported
/// does not depend on how many were taken.
/// </summary>
internal static class Gathering
{
    // A cell of a row that is an object weighs about as much as this many characters.
    private const int CellWeight = 8;

    public static IEnumerable<RowBlock> InBlocks(this IEnumerable<Row> rows, int characters) =>
        rows.InBatches(characters, WeightOf).Select(RowBlock.Of);

    /// <summary>Each batch ends with the item by which it reaches the weight.</summary>
    public static IEnumerable<List<T>> InBatches<T>(this IEnumerable<T> items, int weight, Func<T, int> weightOf)
    {
        using var source = items.GetEnumerator();
        ExceptionDispatchInfo? failure = null;
        for (var hasMore = true; hasMore; )
        {
            List<T> batch = [];
            try
            {
                for (var room = weight; room > 0 && (hasMore = source.MoveNext()); room -= weightOf(batch[^1]))
                    batch.Add(source.Current);
            }
            catch (TableRefusedException refusal)
            {
                (failure, hasMore) = (ExceptionDispatchInfo.Capture(refusal), false);
            }

            if (batch.Count > 0)
                yield return batch;
        }

        failure?.Throw();
    }

    private static int WeightOf(Row row)
    {
        var weight = CellWeight;
        foreach (var cell in row.Cells)
            weight += cell.Text.Length + CellWeight;
        return weight;
    }
}
