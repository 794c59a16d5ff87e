using System.Threading.RateLimiting;
using CommonMean.Api.Hosting;
using CommonMean.Application.Answers;

namespace CommonMean.Api.Http;

/// <summary>
/// Admits a few costly requests at a time, and runs them off the thread pool, which stays free for small ones.
/// </summary>
internal sealed class Admission(LimitSettings limits) : IDisposable
{
    /// <summary>A body up to this size is read and checked without a place among the costly requests.</summary>
    public const int SmallBodyBytes = 64 * 1024;

    private static readonly TaskFactory OwnThreads = new(new WorkerThreads());

    private readonly ConcurrencyLimiter limiter = new(
        new ConcurrencyLimiterOptions
        {
            PermitLimit = limits.CostlyRequests,
            QueueLimit = limits.CostlyQueue,
            QueueProcessingOrder = QueueProcessingOrder.OldestFirst,
        }
    );

    /// <summary>Runs work on a thread of its own. Parallel loops inside it get their own threads too.</summary>
    public static Task<T> RunAsync<T>(Func<Task<T>> work) => OwnThreads.StartNew(work).Unwrap();

    /// <inheritdoc cref="RunAsync{T}"/>
    public static Task RunAsync(Func<Task> work) => OwnThreads.StartNew(work).Unwrap();

    public static bool HasAdmitted(HttpContext http) => http.Features.Get<RateLimitLease>() is not null;

    /// <summary>
    /// Waits for a place, or ends the request with 429. The place is kept until the answer is sent, since that holds
    /// memory too.
    /// </summary>
    public async Task AdmitAsync(HttpContext http)
    {
        if (HasAdmitted(http))
            return;
        var lease = await AcquireAsync(http.RequestAborted);
        if (lease is not { IsAcquired: true })
        {
            http.Response.Headers.RetryAfter = "2";
            throw new ProblemException(HttpProblems.Busy);
        }

        http.Features.Set(lease);
        http.Response.RegisterForDispose(lease);
    }

    public void Dispose() => limiter.Dispose();

    private async Task<RateLimitLease?> AcquireAsync(CancellationToken cancellation)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        patience.CancelAfter(TimeSpan.FromSeconds(limits.QueueSeconds));
        try
        {
            return await limiter.AcquireAsync(1, patience.Token);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            return null;
        }
    }
}
