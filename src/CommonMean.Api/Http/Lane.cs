using CommonMean.Api.Hosting;

namespace CommonMean.Api.Http;

/// <summary>Some places to compute, and the queue for them.</summary>
/// <remarks>The framework's ConcurrencyLimiter could refuse an answer that has begun and must go on.</remarks>
internal sealed class Lane(LimitSettings limits) : IDisposable
{
    private readonly SemaphoreSlim places = new(limits.CostlyRequests);
    private int waiting;

    /// <summary>False if the queue is full, or the wait too long.</summary>
    public async Task<bool> TryEnterAsync(CancellationToken cancellation)
    {
        if (await places.WaitAsync(TimeSpan.Zero, cancellation))
            return true;
        try
        {
            if (Interlocked.Increment(ref waiting) > limits.CostlyQueue)
                return false;
            return await places.WaitAsync(TimeSpan.FromSeconds(limits.QueueSeconds), cancellation);
        }
        finally
        {
            Interlocked.Decrement(ref waiting);
        }
    }

    /// <summary>For work that was admitted before. It waits as long as it must.</summary>
    public Task ReenterAsync(CancellationToken cancellation) => places.WaitAsync(cancellation);

    public void Leave() => places.Release();

    public void Dispose() => places.Dispose();
}
