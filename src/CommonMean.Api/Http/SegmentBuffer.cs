using System.Buffers;
using System.IO.Pipelines;

namespace CommonMean.Api.Http;

/// <summary>Bytes waiting to be sent, in pooled segments, so that a large answer is never copied in order to grow.</summary>
internal sealed class SegmentBuffer
{
    private const int FlushBytes = 1 << 20;

    private static readonly PipeOptions Segments = new(pauseWriterThreshold: 0, minimumSegmentSize: 1 << 15, useSynchronizationContext: false);

    private readonly Pipe pipe = new(Segments);

    public IBufferWriter<byte> Writer => pipe.Writer;

    public long Length => pipe.Writer.UnflushedBytes;

    /// <summary>Sends the bytes and gives the segments back.</summary>
    public async Task WriteToAsync(PipeWriter response)
    {
        pipe.Writer.Complete();
        pipe.Reader.TryRead(out var read);
        foreach (var segment in read.Buffer)
        {
            if (response.UnflushedBytes >= FlushBytes)
                await response.FlushAsync();
            response.Write(segment.Span);
        }

        pipe.Reader.Complete();

        // Kestrel does not flush the end of an answer that has a length and has already started.
        await response.FlushAsync();
    }
}
