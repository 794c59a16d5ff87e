namespace CommonMean.Api.Http;

/// <summary>An admitted request's hold on a slot to compute.</summary>
internal sealed class ComputeSlot(Lane first, Lane longLane, WaitingRoom room, TimeProvider clock) : IDisposable
{
    private const ConfigureAwaitOptions QuietlyOnOwnThreads =
        ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext;

    private static readonly TimeSpan ShortTime = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(100);

    private readonly long start = clock.GetTimestamp();
    private Lane lane = first;
    private bool isHeld = true;
    private long bytesInRoom;

    public bool IsLong => lane == longLane;

    /// <summary>
    /// Waits until the client has taken a piece of the answer. If that is slow, it gives up the slot meanwhile. Only
    /// if the waiting room cannot take the bytes that it holds does the slot still stand for their memory.
    /// </summary>
    public async Task WaitForClientAsync(Task sending, long heldBytes)
    {
        if (!sending.IsCompleted)
            await sending.WaitAsync(Patience, clock).ConfigureAwait(QuietlyOnOwnThreads);
        if (!sending.IsCompleted && isHeld && room.Answers.TryTake(heldBytes))
        {
            bytesInRoom += heldBytes;
            LeaveLane();
        }

        await sending;
    }

    /// <summary>Comes before each further piece of work. A batch that has turned out long changes lanes here.</summary>
    public async Task ProceedAsync(CancellationToken cancellation)
    {
        if (!IsLong && clock.GetElapsedTime(start) > ShortTime)
        {
            LeaveLane();
            lane = longLane;
        }

        if (isHeld)
            return;
        await lane.ReenterAsync(cancellation);
        isHeld = true;
        LeaveRoom();
    }

    public void Dispose()
    {
        LeaveLane();
        LeaveRoom();
    }

    private void LeaveLane()
    {
        if (isHeld)
            lane.Leave();
        isHeld = false;
    }

    private void LeaveRoom()
    {
        room.Answers.GiveBack(bytesInRoom);
        bytesInRoom = 0;
    }
}
