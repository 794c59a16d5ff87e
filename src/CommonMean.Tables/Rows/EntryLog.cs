using System.Buffers;
using System.Buffers.Binary;
using System.IO.MemoryMappedFiles;
using System.Runtime.InteropServices;

namespace CommonMean.Tables.Rows;

/// <summary>
/// Entries that are appended by one thread, and after <see cref="Finish"/> read by any number. A long log moves to a
/// temporary file.
/// </summary>
internal sealed class EntryLog(ScratchSpace scratch, int maxMemoryBytes) : IDisposable
{
    private const int BlockBytes = 1 << 16;

    private readonly SpillStream written = new(scratch, maxMemoryBytes);

    // A file is written in blocks, since it has no buffer of its own.
    private readonly ArrayBufferWriter<byte> unwritten = new();
    private long bytesWritten;
    private MemoryMappedFile? map;
    private MemoryMappedViewAccessor? view;

    /// <summary>Returns the entry's position.</summary>
    public long Append(ReadOnlySpan<byte> entry)
    {
        if (unwritten.WrittenCount >= BlockBytes)
            WriteBlock();
        var position = bytesWritten + unwritten.WrittenCount;
        var room = unwritten.GetSpan(sizeof(int) + entry.Length);
        BinaryPrimitives.WriteInt32LittleEndian(room, entry.Length);
        entry.CopyTo(room[sizeof(int)..]);
        unwritten.Advance(sizeof(int) + entry.Length);
        return position;
    }

    public void Finish()
    {
        WriteBlock();
        if (written.File is not { } file)
            return;
        map = MemoryMappedFile.CreateFromFile(
            file.Handle,
            null,
            0,
            MemoryMappedFileAccess.Read,
            HandleInheritability.None,
            leaveOpen: true
        );
        view = map.CreateViewAccessor(0, 0, MemoryMappedFileAccess.Read);
    }

    /// <summary>Keeps the file mapped until the lookup is disposed of.</summary>
    public Lookup Open() => new(written.InMemory ?? ArraySegment<byte>.Empty, view?.SafeMemoryMappedViewHandle);

    public void Dispose()
    {
        view?.Dispose();
        map?.Dispose();
        written.Dispose();
    }

    private void WriteBlock()
    {
        written.Write(unwritten.WrittenSpan);
        bytesWritten += unwritten.WrittenCount;
        unwritten.ResetWrittenCount();
    }

    /// <summary>Finds entries by their position.</summary>
    /// <remarks>It takes a pointer once. The safe calls would update a shared counter for every row.</remarks>
    public readonly unsafe ref struct Lookup
    {
        private readonly ReadOnlySpan<byte> inMemory;
        private readonly SafeBuffer? mapped;
        private readonly byte* start;

        public Lookup(ReadOnlySpan<byte> inMemory, SafeBuffer? mapped)
        {
            this.inMemory = inMemory;
            this.mapped = mapped;
            mapped?.AcquirePointer(ref start);
        }

        public EntryReader At(long position)
        {
            var rest = mapped is null ? inMemory[(int)position..] : MappedFrom(position);
            return new(rest.Slice(sizeof(int), BinaryPrimitives.ReadInt32LittleEndian(rest)));
        }

        public void Dispose() => mapped?.ReleasePointer();

        private ReadOnlySpan<byte> MappedFrom(long position) =>
            new(start + position, (int)Math.Min((long)mapped!.ByteLength - position, int.MaxValue));
    }
}
