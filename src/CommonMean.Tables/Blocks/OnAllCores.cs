using System.Runtime.ExceptionServices;

namespace CommonMean.Tables.Blocks;

/// <summary>Works on several blocks at once, and gives the results in their order.</summary>
/// <remarks>PLINQ would read ahead without a bound, and would not use the caller's scheduler.</remarks>
internal static class OnAllCores
{
    // Enough to be worth waking a thread.
    private const int BlocksPerTask = 4;

    /// <summary>A refusal by the source is thrown after the results of the blocks that came before it.</summary>
    public static IEnumerable<T> Map<T>(IEnumerable<RowBlock> blocks, Func<RowBlock, T> work, int cores)
    {
        using var batches = blocks.InBatches(BlocksPerTask, _ => 1).GetEnumerator();

        // A short table needs no thread.
        if (!batches.MoveNext())
            yield break;
        foreach (var block in batches.Current)
            yield return work(block);

        Queue<Task<List<T>>> running = [];
        ExceptionDispatchInfo? refusal = null;
        try
        {
            StartUpTo(cores + 1);
            while (running.TryDequeue(out var oldest))
            {
                var results = oldest.GetAwaiter().GetResult();
                StartUpTo(cores + 1);
                foreach (var result in results)
                    yield return result;
            }
        }
        finally
        {
            // The caller keeps its place among the costly requests until its tasks have stopped.
            foreach (Task task in running)
                task.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        }

        refusal?.Throw();

        void StartUpTo(int count)
        {
            try
            {
                while (running.Count < count && batches.MoveNext())
                    running.Enqueue(Start(batches.Current, work));
            }
            catch (TableRefusedException exception)
            {
                refusal = ExceptionDispatchInfo.Capture(exception);
            }
        }
    }

    private static Task<List<T>> Start<T>(List<RowBlock> batch, Func<RowBlock, T> work) =>
        Task.Factory.StartNew(
            () => batch.ConvertAll(work.Invoke),
            CancellationToken.None,
            TaskCreationOptions.None,
            TaskScheduler.Current
        );
}
