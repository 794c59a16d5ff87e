using CommonMean.Application;
using CommonMean.Tables;

namespace CommonMean.Api.Http;

/// <summary>Where bodies and answers wait while a client sends or reads them. They hold no slot to compute.</summary>
internal sealed class WaitingRoom(ScratchSpace scratch)
{
    private readonly Allowance bodies = new(40 * InputLimits.Megabyte);

    /// <summary>The memory for answers.</summary>
    public Allowance Answers { get; } = new(64 * InputLimits.Megabyte);

    /// <summary>Takes a body: in memory while there is room, and otherwise in a temporary file.</summary>
    /// <param name="statedLength">The length that the sender states, if any.</param>
    /// <param name="maxMemoryBytes">The most that is worth keeping in memory.</param>
    /// <param name="response">Gives the room back when it ends.</param>
    public SpillStream Receive(long? statedLength, int maxMemoryBytes, HttpResponse response)
    {
        var wanted = statedLength ?? SpillStream.UsualMemoryBytes;
        long memoryBytes = Admission.SmallBodyBytes;
        if (wanted > memoryBytes && wanted <= maxMemoryBytes && bodies.TryTake(wanted))
        {
            memoryBytes = wanted;
            response.RegisterForDispose(new Share(bodies, wanted));
        }

        var body = new SpillStream(scratch, memoryBytes, statedLength <= memoryBytes ? (int)statedLength : 0);
        response.RegisterForDispose(body);
        return body;
    }

    private sealed class Share(Allowance allowance, long bytes) : IDisposable
    {
        public void Dispose() => allowance.GiveBack(bytes);
    }
}
