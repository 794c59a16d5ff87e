using System.Buffers;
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
    private ThreadLocal<Window>? windows;
    private MemoryMappedFile? map;
    private MemoryMappedViewAccessor? view;

    /// <summary>Returns the position of the entry, which is the head followed by the rest.</summary>
    public long Append(ReadOnlySpan<byte> head, ReadOnlySpan<byte> rest = default)
    {
        if (unwritten.WrittenCount >= BlockBytes)
            WriteBlock();
        var position = bytesWritten + unwritten.WrittenCount;
        var length = head.Length + rest.Length;
        var room = unwritten.GetSpan(sizeof(int) + length);
        MemoryMarshal.Write(room, length);
        head.CopyTo(room[sizeof(int)..]);
        rest.CopyTo(room[(sizeof(int) + head.Length)..]);
        unwritten.Advance(sizeof(int) + length);
        return position;
    }

    /// <param name="isReadInOrder">
    /// Whether the entries will be read about as they were written. A file is then read in pieces. Otherwise it is
    /// mapped, which is quicker for entries here and there, but counts as resident memory.
    /// </param>
    public void Finish(bool isReadInOrder)
    {
        WriteBlock();
        if (written.File is not { } file)
            return;
        windows = new(() => new Window());
        if (isReadInOrder)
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

    /// <summary>The entry is valid until the same thread asks for another.</summary>
    public EntryReader At(long position)
    {
        var window = windows?.Value;
        var length = MemoryMarshal.Read<int>(Read(position, sizeof(int), window));
        return new(Read(position + sizeof(int), length, window));
    }

    public void Dispose()
    {
        windows?.Dispose();
        view?.Dispose();
        map?.Dispose();
        written.Dispose();
    }

    private ReadOnlySpan<byte> Read(long position, int count, Window? window)
    {
        if (window is null)
            return written.InMemory!.Value.AsSpan((int)position, count);
        if (position < window.Start || position + count > window.End)
            Move(window, position, count);
        return window.Bytes.AsSpan((int)(position - window.Start), count);
    }

    private void Move(Window window, long position, int count)
    {
        const int UsualEntryBytes = 96;
        var wanted = Math.Max(count, view is null ? BlockBytes : UsualEntryBytes);

        // A set's entries are followed from the last to the first.
        if (view is null && position < window.Start)
            position = Math.Max(0, position - (wanted - count) / 2);
        var length = (int)Math.Min(wanted, bytesWritten - position);
        if (window.Bytes.Length < length)
            window.Bytes = new byte[wanted];
        var room = window.Bytes.AsSpan(0, length);
        if (view is not null)
            view.SafeMemoryMappedViewHandle.ReadSpan((ulong)position, room);
        else
            written.File!.ReadAt(position, room);
        (window.Start, window.End) = (position, position + length);
    }

    private void WriteBlock()
    {
        written.Write(unwritten.WrittenSpan);
        bytesWritten += unwritten.WrittenCount;
        unwritten.ResetWrittenCount();
    }

    /// <summary>The stretch of the file that one thread read last.</summary>
    private sealed class Window
    {
        public byte[] Bytes { get; set; } = [];

        public long Start { get; set; }

        public long End { get; set; }
    }
}
