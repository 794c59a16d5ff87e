using CommonMean.Api.Configuration;

namespace CommonMean.Api.Http;

/// <summary>Some slots to compute, and the queue for them.</summary>
/// <remarks>The framework's ConcurrencyLimiter could refuse an answer that has begun and must go on.</remarks>
internal sealed class Lane(LimitSettings limits) : IDisposable
{
    private readonly SemaphoreSlim slots = new(limits.CostlyRequests);
    private int waiting;

    /// <summary>False if the queue is full, or the wait too long.</summary>
    public async Task<bool> TryEnterAsync(CancellationToken cancellation)
    {
        if (await slots.WaitAsync(TimeSpan.Zero, cancellation))
            return true;
        try
        {
            if (Interlocked.Increment(ref waiting) > limits.CostlyQueue)
                return false;
            return await slots.WaitAsync(TimeSpan.FromSeconds(limits.QueueSeconds), cancellation);
        }
        finally
        {
            Interlocked.Decrement(ref waiting);
        }
    }

    /// <summary>For work that was admitted before. It waits as long as it must.</summary>
    public Task ReenterAsync(CancellationToken cancellation) => slots.WaitAsync(cancellation);

    public void Leave() => slots.Release();

    public void Dispose() => slots.Dispose();
}
