using System.Buffers;
using System.Buffers.Binary;
using System.IO.MemoryMappedFiles;

namespace CommonMean.Tables.Rows;

/// <summary>
/// Entries that are appended by one thread, and after <see cref="Finish"/> read by any number. A long log moves to a
/// temporary file.
/// </summary>
internal sealed class EntryLog(ScratchSpace scratch) : IDisposable
{
    private const int MaxMemoryBytes = 1 << 22;
    private const int BlockBytes = 1 << 16;

    private readonly ArrayBufferWriter<byte> unwritten = new();
    private FileStream? file;
    private long bytesInFile;
    private MemoryMappedFile? map;
    private MemoryMappedViewAccessor? view;

    /// <summary>Returns the entry's position.</summary>
    public long Append(ReadOnlySpan<byte> entry)
    {
        if (unwritten.WrittenCount >= (file is null ? MaxMemoryBytes : BlockBytes))
            MoveToFile();
        var position = bytesInFile + unwritten.WrittenCount;
        var room = unwritten.GetSpan(sizeof(int) + entry.Length);
        BinaryPrimitives.WriteInt32LittleEndian(room, entry.Length);
        entry.CopyTo(room[sizeof(int)..]);
        unwritten.Advance(sizeof(int) + entry.Length);
        return position;
    }

    public void Finish()
    {
        if (file is null)
            return;
        MoveToFile();
        map = MemoryMappedFile.CreateFromFile(file, null, 0, MemoryMappedFileAccess.Read, HandleInheritability.None, leaveOpen: true);
        view = map.CreateViewAccessor(0, 0, MemoryMappedFileAccess.Read);
    }

    /// <param name="position">Where the entry was appended.</param>
    /// <param name="buffer">Holds the entry, if that is on disk and fits.</param>
    public ReadOnlySpan<byte> Read(long position, Span<byte> buffer)
    {
        if (view is null)
        {
            var held = unwritten.WrittenSpan[(int)position..];
            return held.Slice(sizeof(int), BinaryPrimitives.ReadInt32LittleEndian(held));
        }

        var start = buffer[..(int)Math.Min(buffer.Length, bytesInFile - position)];
        view.SafeMemoryMappedViewHandle.ReadSpan((ulong)position, start);
        var length = BinaryPrimitives.ReadInt32LittleEndian(start);
        if (sizeof(int) + length <= start.Length)
            return start.Slice(sizeof(int), length);

        var whole = new byte[length];
        view.SafeMemoryMappedViewHandle.ReadSpan((ulong)position + sizeof(int), whole.AsSpan());
        return whole;
    }

    public void Dispose()
    {
        view?.Dispose();
        map?.Dispose();
        file?.Dispose();
    }

    private void MoveToFile()
    {
        file ??= scratch.CreateFile();
        file.Write(unwritten.WrittenSpan);
        bytesInFile += unwritten.WrittenCount;
        unwritten.ResetWrittenCount();
    }
}
