using System.Buffers.Binary;

namespace CommonMean.Tables.Sources.ParquetFiles;

/// <summary>Takes bytes and numbers off the front of a piece of a file.</summary>
internal struct ByteCursor(ReadOnlyMemory<byte> bytes)
{
    public ReadOnlyMemory<byte> Rest { get; private set; } = bytes;

    /// <exception cref="EndOfStreamException">There are fewer.</exception>
    public ReadOnlyMemory<byte> Take(long count)
    {
        if ((ulong)count > (ulong)Rest.Length)
            throw new EndOfStreamException();
        var taken = Rest[..(int)count];
        Rest = Rest[(int)count..];
        return taken;
    }

    /// <summary>The bytes that follow their own number, which has four bytes.</summary>
    public ReadOnlyMemory<byte> TakeCounted() => Take(BinaryPrimitives.ReadUInt32LittleEndian(Take(sizeof(uint)).Span));

    public byte Byte() => Take(1).Span[0];

    /// <summary>ULEB128: seven bits a byte, the lowest first.</summary>
    public ulong Unsigned()
    {
        var number = 0UL;
        for (var shift = 0; shift < 64; shift += 7)
        {
            var next = Byte();
            number |= (ulong)(next & 0x7F) << shift;
            if (next < 0x80)
                return number;
        }

        throw new InvalidDataException("A number has no end.");
    }

    /// <summary>Zigzag: 0, 1, 2, 3 stand for 0, −1, 1, −2.</summary>
    public long Signed()
    {
        var zigzag = Unsigned();
        return (long)(zigzag >> 1) ^ -(long)(zigzag & 1);
    }

    public int Count() =>
        Unsigned() is <= int.MaxValue and var count
            ? (int)count
            : throw new InvalidDataException("A count is too large.");
}
