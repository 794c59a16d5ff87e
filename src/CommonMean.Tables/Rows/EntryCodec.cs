using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CommonMean.Tables.Rows;

/// <summary>
/// Builds one entry of the log. Only this process reads it, so values keep the form that they have in memory, which is
/// much quicker than a BinaryWriter.
/// </summary>
internal sealed class EntryWriter(int expectedBytes = 256)
{
    private byte[] bytes = GC.AllocateUninitializedArray<byte>(expectedBytes);
    private int length;

    public ReadOnlySpan<byte> Written => bytes.AsSpan(0, length);

    public void Clear() => length = 0;

    public void Write<T>(T value)
        where T : unmanaged => MemoryMarshal.Write(Take(Unsafe.SizeOf<T>()), in value);

    public void WriteText(string? text)
    {
        Write(text?.Length ?? -1);
        if (!string.IsNullOrEmpty(text))
            MemoryMarshal.AsBytes(text.AsSpan()).CopyTo(Take(sizeof(char) * text.Length));
    }

    private Span<byte> Take(int count)
    {
        if (bytes.Length < length + count)
            Array.Resize(ref bytes, 2 * (length + count));
        length += count;
        return bytes.AsSpan(length - count, count);
    }
}

/// <summary>Reads what an <see cref="EntryWriter"/> wrote.</summary>
internal ref struct EntryReader(ReadOnlySpan<byte> entry)
{
    private ReadOnlySpan<byte> rest = entry;

    public T Read<T>()
        where T : unmanaged => MemoryMarshal.Read<T>(Take(Unsafe.SizeOf<T>()));

    public string? ReadText() =>
        Read<int>() switch
        {
            < 0 => null,
            0 => "",
            var length => new string(MemoryMarshal.Cast<byte, char>(Take(sizeof(char) * length))),
        };

    /// <summary>A text that is not null, in place.</summary>
    public ReadOnlySpan<char> ReadCharacters() => MemoryMarshal.Cast<byte, char>(Take(sizeof(char) * Read<int>()));

    private ReadOnlySpan<byte> Take(int count)
    {
        var taken = rest[..count];
        rest = rest[count..];
        return taken;
    }
}
