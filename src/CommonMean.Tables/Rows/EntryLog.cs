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
    private MemoryMappedFile? map;
    private MemoryMappedViewAccessor? view;

    /// <summary>Returns the entry's position.</summary>
    public long Append(ReadOnlySpan<byte> entry)
    {
        if (unwritten.WrittenCount >= BlockBytes)
            WriteBlock();
        var position = bytesWritten + unwritten.WrittenCount;
        var room = unwritten.GetSpan(sizeof(int) + entry.Length);
        MemoryMarshal.Write(room, entry.Length);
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

    public EntryReader At(long position)
    {
        if (view is null)
        {
            var rest = written.InMemory!.Value.AsSpan((int)position);
            return new(rest.Slice(sizeof(int), MemoryMarshal.Read<int>(rest)));
        }

        var entry = new byte[view.ReadInt32(position)];
        view.SafeMemoryMappedViewHandle.ReadSpan<byte>((ulong)position + sizeof(int), entry);
        return new(entry);
    }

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
}
