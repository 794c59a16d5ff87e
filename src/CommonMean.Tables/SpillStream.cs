namespace CommonMean.Tables;

/// <summary>A seekable stream that starts in memory, and moves to a temporary file once it outgrows its room.</summary>
/// <remarks>ASP.NET Core's buffering streams cannot count their files against one limit, and need the web.</remarks>
/// <param name="scratch">Gives the file.</param>
/// <param name="maxMemoryBytes">Its room in memory.</param>
/// <param name="expectedBytes">How much memory to take at once.</param>
internal sealed class SpillStream(
    ScratchSpace scratch,
    long maxMemoryBytes = SpillStream.UsualMemoryBytes,
    int expectedBytes = 0
) : Stream
{
    public const int UsualMemoryBytes = 1 << 20;

    private Stream content = new MemoryStream(expectedBytes);

    /// <summary>All its bytes, unless they have moved to the file.</summary>
    public ArraySegment<byte>? InMemory =>
        content is MemoryStream memory && memory.TryGetBuffer(out var bytes) ? bytes : (ArraySegment<byte>?)null;

    /// <summary>Its file, if it has moved to one.</summary>
    public ScratchFile? File => content as ScratchFile;

    public override bool CanRead => content.CanRead;

    public override bool CanSeek => content.CanSeek;

    public override bool CanWrite => content.CanWrite;

    public override long Length => content.Length;

    public override long Position
    {
        get => content.Position;
        set => content.Position = value;
    }

    public override int Read(byte[] buffer, int offset, int count) => content.Read(buffer, offset, count);

    public override int Read(Span<byte> buffer) => content.Read(buffer);

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        if (content is MemoryStream memory && memory.Position + buffer.Length > maxMemoryBytes)
        {
            content = scratch.CreateFile();
            memory.WriteTo(content);
            content.Position = memory.Position;
        }

        content.Write(buffer);
    }

    // The base class would hand each of these to the thread pool.
    public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
        ValueTask.FromResult(Read(buffer.Span));

    public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
    {
        Write(buffer.Span);
        return ValueTask.CompletedTask;
    }

    public override long Seek(long offset, SeekOrigin origin) => content.Seek(offset, origin);

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Flush() => content.Flush();

    protected override void Dispose(bool disposing)
    {
        content.Dispose();
        base.Dispose(disposing);
    }
}
