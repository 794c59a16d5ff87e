using System.Buffers;
using System.IO.Pipelines;

namespace CommonMean.Api.Http;

/// <summary>Bytes waiting to be sent, in pooled segments, so that a large answer is never copied in order to grow.</summary>
internal sealed class SegmentBuffer
{
    private const int FlushBytes = 1 << 20;

    private static readonly PipeOptions Segments = new(
        pauseWriterThreshold: 0,
        minimumSegmentSize: 1 << 15,
        useSynchronizationContext: false
    );

    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(5);

    private readonly Pipe pipe = new(Segments);

    public IBufferWriter<byte> Writer => pipe.Writer;

    public long Length => pipe.Writer.UnflushedBytes;

    /// <summary>Sends the bytes and gives the segments back.</summary>
    public async Task SendAsync(HttpContext http)
    {
        var response = http.Response.BodyWriter;
        pipe.Writer.Complete();
        pipe.Reader.TryRead(out var read);
        foreach (var segment in read.Buffer)
        {
            if (response.UnflushedBytes >= FlushBytes)
                await FlushAsync(http);
            response.Write(segment.Span);
        }

        pipe.Reader.Complete();

        // Kestrel does not flush the end of an answer that has a length and has already started.
        await FlushAsync(http);
    }

    // Cancelling a flush would break the connection, and with it the problem that says why the answer ends.
    // So past the time limit a client gets a moment to read on, and only then is cut off and gives up its place.
    private static async ValueTask FlushAsync(HttpContext http)
    {
        Task flush = http.Response.BodyWriter.FlushAsync().AsTask();
        if (flush.IsCompletedSuccessfully)
            return;
        await flush.WaitAsync(http.RequestAborted).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await flush.WaitAsync(Grace).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (!flush.IsCompleted)
            http.Abort();
        await flush;
    }
}
