namespace CommonMean.Tables.Sources.Excel;

/// <summary>
/// A read-only view that stops a reader which is cancelled, or which a damaged file has sent round in circles.
/// </summary>
internal sealed class MeteredStream(Stream inner, CancellationToken cancellation) : Stream
{
    private long allowance = 64 * inner.Length + (1 << 22);

    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => false;

    public override long Length => inner.Length;

    public override long Position
    {
        get => inner.Position;
        set => inner.Position = value;
    }

    public override int Read(byte[] buffer, int offset, int count)
    {
        cancellation.ThrowIfCancellationRequested();
        var read = inner.Read(buffer, offset, count);
        return (allowance -= Math.Max(read, 1)) > 0
            ? read
            : throw new InvalidDataException("The file was read over and over.");
    }

    public override long Seek(long offset, SeekOrigin origin) => inner.Seek(offset, origin);

    public override void Flush() { }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
