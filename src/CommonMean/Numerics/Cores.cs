namespace CommonMean.Numerics;

/// <summary>Loops that use every core, and give the same answer on any number of them.</summary>
internal sealed class Cores(CancellationToken cancellation)
{
    private const int BlockReplicates = 2_048;

    public void For(int count, Action<int> body)
    {
        var options = new ParallelOptions
        {
            CancellationToken = cancellation,
            TaskScheduler = TaskScheduler.Current,
            MaxDegreeOfParallelism = Environment.ProcessorCount,
        };
        Parallel.For(0, count, options, body);
    }

    /// <summary>Runs replicates in fixed blocks, each with a random stream of its own.</summary>
    /// <param name="replicates">How many.</param>
    /// <param name="seed">The seed.</param>
    /// <param name="prepare">
    /// Sets up one block's scratch space, and returns what runs a replicate by its number.
    /// </param>
    public void Replicate(int replicates, long seed, Func<Random, Action<int>> prepare)
    {
        var blocks = (replicates + BlockReplicates - 1) / BlockReplicates;
        For(blocks, block =>
        {
            var run = prepare(RandomStreams.Create(seed, block));
            var end = Math.Min((block + 1) * BlockReplicates, replicates);
            for (var replicate = block * BlockReplicates; replicate < end; replicate++)
                run(replicate);
        });
    }
}
