using Microsoft.Win32.SafeHandles;

namespace CommonMean.Tables;

/// <summary>A temporary file whose size counts against an allowance until it is disposed of.</summary>
/// <remarks>A class derived from FileStream would copy each read through a pooled array of the same size.</remarks>
internal sealed class ScratchFile(FileStream file, Allowance allowance) : Stream
{
    private long taken;

    public SafeFileHandle Handle { get; } = file.SafeFileHandle;

    public override bool CanRead => file.CanRead;

    public override bool CanSeek => file.CanSeek;

    public override bool CanWrite => file.CanWrite;

    public override long Length => file.Length;

    public override long Position
    {
        get => file.Position;
        set => file.Position = value;
    }

    public override int Read(byte[] buffer, int offset, int count) => file.Read(buffer, offset, count);

    public override int Read(Span<byte> buffer) => file.Read(buffer);

    /// <summary>Fills the buffer from a position. Several threads may call it at once, when all has been written.</summary>
    public void ReadAt(long position, Span<byte> buffer)
    {
        for (var filled = 0; filled < buffer.Length; )
        {
            var count = RandomAccess.Read(Handle, buffer[filled..], position + filled);
            filled += count > 0 ? count : throw new EndOfStreamException();
        }
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        ReserveUpTo(Position + buffer.Length);
        file.Write(buffer);
    }

    public override void SetLength(long value)
    {
        ReserveUpTo(value);
        file.SetLength(value);
    }

    public override long Seek(long offset, SeekOrigin origin) => file.Seek(offset, origin);

    public override void Flush() => file.Flush();

    protected override void Dispose(bool disposing)
    {
        file.Dispose();
        allowance.GiveBack(Interlocked.Exchange(ref taken, 0));
        base.Dispose(disposing);
    }

    private void ReserveUpTo(long length)
    {
        var growth = Math.Max(0, length - taken);
        if (!allowance.TryTake(growth))
            throw new ScratchFullException();
        taken += growth;
    }
}
