using System.Buffers;
using System.IO.Compression;
using K4os.Compression.LZ4;
using Snappier;

namespace CommonMean.Tables.Sources.ParquetFiles;

/// <summary>Unpacks a page to exactly the length that its header states. A false length allocates little.</summary>
internal static class PageCodecs
{
    // LZ4 can pack to a 255th, and Snappy to a 22nd. The other codecs have no useful bound.
    private const int MaxBlockRatio = 256;
    private const int Growth = 8;
    private const int NeedsMoreRoom = -1;

    private static readonly uint[] CrcOfByte = [.. Enumerable.Range(0, 256).Select(CrcOf)];

    public static bool Reads(Codec codec) =>
        codec is Codec.None or Codec.Snappy or Codec.Gzip or Codec.Brotli or Codec.Zstd or Codec.Lz4;

    public static ReadOnlyMemory<byte> Unpack(ArraySegment<byte> packed, Codec codec, int length)
    {
        // A page of nulls has no values, and writers differ in how they pack nothing.
        if (length == 0)
            return default;
        if (codec == Codec.None || packed.Count == 0)
            return packed.Count == length ? packed : throw WrongLength();

        var room = (int)Math.Min(length, (long)MaxBlockRatio * packed.Count);
        while (true)
        {
            // The byte to spare shows whether there is more than was stated.
            var page = new byte[room + 1];
            var written = Fill(page, packed, codec);
            if (written == length)
                return page.AsMemory(0, length);
            if (written != NeedsMoreRoom || room == length)
                throw WrongLength();
            room = (int)Math.Min(length, (long)Growth * room);
        }
    }

    /// <summary>The CRC-32 of gzip, which the framework does not offer without a further package.</summary>
    public static uint Checksum(ReadOnlySpan<byte> bytes)
    {
        var crc = uint.MaxValue;
        foreach (var next in bytes)
            crc = CrcOfByte[(byte)crc ^ next] ^ (crc >> 8);
        return ~crc;
    }

    private static uint CrcOf(int value)
    {
        const uint Polynomial = 0xEDB88320;
        var crc = (uint)value;
        for (var bit = 0; bit < 8; bit++)
            crc = (crc >> 1) ^ ((crc & 1) * Polynomial);
        return crc;
    }

    // Each codec has a method of its own, so that only the library that is needed is loaded.
    private static int Fill(byte[] page, ArraySegment<byte> packed, Codec codec) =>
        codec switch
        {
            Codec.Snappy => FromSnappy(packed, page),
            Codec.Lz4 => FromLz4(packed, page),
            Codec.Zstd => FromZstd(packed, page),
            Codec.Brotli => FromBrotli(packed, page),
            _ => FromGzip(packed, page),
        };

    // Snappier allocates the length that the block states.
    private static int FromSnappy(ReadOnlySpan<byte> packed, byte[] page) =>
        (uint)Snappy.GetUncompressedLength(packed) < page.Length
            ? Snappy.Decompress(packed, page)
            : throw WrongLength();

    private static int FromLz4(ReadOnlySpan<byte> packed, byte[] page) =>
        LZ4Codec.Decode(packed, page) is >= 0 and var written ? written : throw WrongLength();

    private static int FromZstd(ReadOnlySpan<byte> packed, byte[] page)
    {
        using var decompressor = new ZstdSharp.Decompressor();
        return decompressor.TryUnwrap(packed, page, out var written) && written < page.Length ? written : NeedsMoreRoom;
    }

    private static int FromBrotli(ReadOnlySpan<byte> packed, byte[] page)
    {
        using var decoder = new BrotliDecoder();
        var status = decoder.Decompress(packed, page, out _, out var written);
        if (written == page.Length)
            return NeedsMoreRoom;
        return status == OperationStatus.Done ? written : throw WrongLength();
    }

    private static int FromGzip(ArraySegment<byte> packed, byte[] page)
    {
        using var source = new GZipStream(
            new MemoryStream(packed.Array!, packed.Offset, packed.Count),
            CompressionMode.Decompress
        );
        var written = source.ReadAtLeast(page, page.Length, throwOnEndOfStream: false);
        return written < page.Length ? written : NeedsMoreRoom;
    }

    private static InvalidDataException WrongLength() => new("A page does not unpack to its stated length.");
}
