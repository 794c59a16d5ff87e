using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using CommonMean.Tables.Cells;

namespace CommonMean.Tables.Sources;

/// <summary>Lets a second core cut a long file into rows while the first reads them.</summary>
internal static class ReadAhead
{
    private const int RowsWithoutThread = 5_000;
    private const int MaxBatchRows = 512;
    private const int MaxBatchCharacters = 1 << 16;
    private const int MaxBatches = 8;

    /// <summary>The same rows. A failure is thrown after the rows that came before it.</summary>
    public static IEnumerable<Row> Of(IEnumerable<Row> rows)
    {
        using var source = rows.GetEnumerator();
        for (var count = 0; count < RowsWithoutThread; count++)
        {
            if (!source.MoveNext())
                yield break;
            yield return source.Current;
        }

        using var batches = new BlockingCollection<List<Row>>(MaxBatches);
        using var stop = new CancellationTokenSource();
        ExceptionDispatchInfo? failure = null;
        var thread = new Thread(() => failure = Fill(batches, source, stop.Token)) { IsBackground = true };
        thread.Start();
        try
        {
            foreach (var batch in batches.GetConsumingEnumerable())
            {
                foreach (var row in batch)
                    yield return row;
            }
        }
        finally
        {
            stop.Cancel();
            thread.Join();
        }

        failure?.Throw();
    }

    private static ExceptionDispatchInfo? Fill(
        BlockingCollection<List<Row>> batches,
        IEnumerator<Row> source,
        CancellationToken stop
    )
    {
        try
        {
            var hasMore = true;
            while (hasMore)
            {
                List<Row> batch = new(MaxBatchRows);
                try
                {
                    hasMore = FillOne(batch, source);
                }
                finally
                {
                    batches.Add(batch, stop);
                }
            }

            return null;
        }
        catch (Exception exception)
        {
            return ExceptionDispatchInfo.Capture(exception);
        }
        finally
        {
            batches.CompleteAdding();
        }
    }

    private static bool FillOne(List<Row> batch, IEnumerator<Row> source)
    {
        var characters = 0;
        while (batch.Count < MaxBatchRows && characters < MaxBatchCharacters)
        {
            if (!source.MoveNext())
                return false;
            batch.Add(source.Current);
            foreach (var cell in source.Current.Cells)
                characters += cell.Text.Length + 1;
        }

        return true;
    }
}
