using CommonMean.Api.Configuration;
using CommonMean.Application.Problems;

namespace CommonMean.Api.Http;

/// <summary>
/// Lets a few costly requests compute at a time, and runs them off the thread pool, which stays free for small ones.
/// Long batches and large sets have slots of their own, so short requests get through beside them.
/// </summary>
internal sealed class Admission(LimitSettings limits, WaitingRoom room) : IDisposable
{
    /// <summary>A body up to this size is read and checked without a slot among the costly requests.</summary>
    public const int SmallBodyBytes = 64 * 1024;

    /// <summary>A body past this size takes the long lane, which thus also bounds the memory for large sets.</summary>
    public const int LongBodyBytes = 1 << 20;

    private static readonly TaskFactory OwnThreads = new(new WorkerThreads());

    private readonly Lane shortLane = new(limits);
    private readonly Lane longLane = new(limits);
    private readonly CancellationTokenSource firstUse = new();

    /// <summary>Is cancelled when the first costly request arrives.</summary>
    public CancellationToken FirstUse => firstUse.Token;

    /// <summary>Runs work on a thread of its own. Parallel loops inside it get their own threads too.</summary>
    public static Task<T> RunAsync<T>(Func<Task<T>> work) => OwnThreads.StartNew(work).Unwrap();

    /// <inheritdoc cref="RunAsync{T}"/>
    public static Task RunAsync(Func<Task> work) => OwnThreads.StartNew(work).Unwrap();

    /// <summary>The request's slot, if it has been admitted.</summary>
    public static ComputeSlot? SlotOf(HttpContext http) => http.Features.Get<ComputeSlot>();

    /// <summary>Waits for a slot, or ends the request with 429. Call it only once the body has arrived.</summary>
    /// <remarks>A request that has a short slot gives it up, if it has turned out to need a long one.</remarks>
    public async Task AdmitAsync(HttpContext http, bool isLong = false)
    {
        var earlier = SlotOf(http);
        if (earlier is not null && (earlier.IsLong || !isLong))
            return;
        earlier?.Dispose();
        await firstUse.CancelAsync();
        var lane = isLong ? longLane : shortLane;
        if (!await lane.TryEnterAsync(http.RequestAborted))
            throw new ProblemException(HttpProblems.Busy);

        var slot = new ComputeSlot(lane, longLane, room, TimeProvider.System);
        http.Features.Set(slot);
        http.Response.RegisterForDispose(slot);
    }

    public void Dispose()
    {
        shortLane.Dispose();
        longLane.Dispose();
        firstUse.Dispose();
    }
}
