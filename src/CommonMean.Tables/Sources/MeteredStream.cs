namespace CommonMean.Tables.Sources;

/// <summary>
/// A read-only view with a position of its own. It stops a reader which is cancelled, or which a damaged file has sent
/// round in circles.
/// </summary>
internal sealed class MeteredStream(Stream inner, CancellationToken cancellation) : Stream
{
    // A part of an archive is small, but costs much more each time that it is read. An xls file is read in many pieces.
    private long allowance = FileSignature.IsZip(inner) ? 16 * inner.Length + (1 << 16) : 64 * inner.Length + (1 << 22);

    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => false;

    public override long Length => inner.Length;

    public override long Position { get; set; }

    public override int Read(byte[] buffer, int offset, int count)
    {
        cancellation.ThrowIfCancellationRequested();
        inner.Position = Position;
        var read = inner.Read(buffer, offset, count);
        Position += read;
        return (allowance -= Math.Max(read, 1)) > 0
            ? read
            : throw new InvalidDataException("The file was read over and over.");
    }

    public override long Seek(long offset, SeekOrigin origin)
    {
        inner.Position = Position;
        return Position = inner.Seek(offset, origin);
    }

    public override void Flush() { }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
