using System.Buffers;
using System.IO.Pipelines;

namespace CommonMean.Application.Writing;

/// <summary>
/// Bytes waiting to be sent, in pooled segments, so that a large answer is never copied in order to grow.
/// </summary>
internal sealed class SegmentBuffer
{
    private static readonly PipeOptions Segments = new(
        pauseWriterThreshold: 0,
        minimumSegmentSize: 1 << 15,
        useSynchronizationContext: false
    );

    private readonly Pipe pipe = new(Segments);

    public IBufferWriter<byte> Writer => pipe.Writer;

    public long Length => pipe.Writer.UnflushedBytes;

    /// <summary>Ends the writing. The bytes stay valid until <see cref="Release"/>.</summary>
    public ReadOnlySequence<byte> Finish()
    {
        pipe.Writer.Complete();
        pipe.Reader.TryRead(out var read);
        return read.Buffer;
    }

    /// <summary>Gives the segments back to the pool.</summary>
    public void Release() => pipe.Reader.Complete();
}
