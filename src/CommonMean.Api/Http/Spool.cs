using CommonMean.Application;

namespace CommonMean.Api.Http;

/// <summary>
/// The service's own disk failed. It is no IOException, so that it cannot be taken for a broken upload.
/// </summary>
internal sealed class ScratchSpaceException(IOException cause) : Exception("Scratch space failed.", cause);

/// <summary>Collects a body: in memory while the waiting room allows, and otherwise in a temporary file.</summary>
internal sealed class Spool : IDisposable
{
    private readonly WaitingRoom room;
    private readonly long takenBytes;
    private readonly long memoryBytes = Admission.SmallBodyBytes;

    /// <param name="room">Gives the memory and the file.</param>
    /// <param name="expectedLength">The length that the sender states, if any.</param>
    /// <param name="maxMemoryBytes">The most that is worth keeping in memory.</param>
    public Spool(WaitingRoom room, long? expectedLength, int maxMemoryBytes)
    {
        this.room = room;
        var wanted = expectedLength ?? InputLimits.Megabyte;
        if (wanted > memoryBytes && wanted <= maxMemoryBytes && room.Bodies.TryTake(wanted))
            takenBytes = memoryBytes = wanted;
        Content = new MemoryStream(expectedLength <= memoryBytes ? (int)expectedLength : 0);
    }

    public Stream Content { get; private set; }

    public void Write(ReadOnlySpan<byte> bytes)
    {
        try
        {
            if (Content is MemoryStream memory && memory.Length + bytes.Length > memoryBytes)
            {
                Content = room.Disk.CreateFile();
                memory.WriteTo(Content);
            }

            Content.Write(bytes);
        }
        catch (IOException failure)
        {
            throw new ScratchSpaceException(failure);
        }
    }

    public void Dispose()
    {
        Content.Dispose();
        room.Bodies.GiveBack(takenBytes);
    }
}
