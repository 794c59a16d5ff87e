namespace CommonMean.Tables.Sources.ParquetFiles;

/// <summary>A page, unpacked.</summary>
/// <param name="Header">What it holds.</param>
/// <param name="Levels">Runs of 1 for a value and 0 for a null. Empty if the column can have no nulls.</param>
/// <param name="Values">The values that are not null.</param>
internal sealed record Page(PageHeader Header, ReadOnlyMemory<byte> Levels, ReadOnlyMemory<byte> Values);

/// <summary>The pages of one column in one row group, one after the other.</summary>
internal sealed class PageReader(ParquetPass pass, ParquetColumn column, ColumnChunk chunk)
{
    // A header is this short, unless it has the least and the greatest of some long texts.
    private const int UsualHeaderBytes = 256;
    private const int HeaderGrowth = 16;
    private const int MaxHeaderBytes = 1 << 20;

    private readonly Codec codec = PageCodecs.Reads(chunk.Codec)
        ? chunk.Codec
        : throw ParquetFaults.NotRead(column.Name, "has a compression");

    private long position = chunk.Start;
    private long left = chunk.PackedLength;

    public Page Next()
    {
        var header = ReadHeader();
        pass.CountStored((long)header.Length + Math.Max(header.UnpackedLength, header.PackedLength));
        Advance(header.Length);
        var start = position;
        Advance(header.PackedLength);
        var stored = pass.Read(start, header.PackedLength);
        if (header.Checksum is { } stated && stated != PageCodecs.Checksum(stored))
            throw new InvalidDataException("A page does not have its checksum.");
        return Unpack(header, stored);
    }

    private PageHeader ReadHeader()
    {
        var most = (int)Math.Clamp(left, 0, MaxHeaderBytes);
        for (var length = UsualHeaderBytes; ; length *= HeaderGrowth)
        {
            try
            {
                return new PageHeader(ThriftValue.StructAt(pass.Read(position, Math.Min(length, most))));
            }
            catch (EndOfStreamException) when (length < most)
            {
                pass.CountStored(HeaderGrowth * length);
            }
        }
    }

    private void Advance(int length)
    {
        if (length > left)
            throw new EndOfStreamException();
        position += length;
        left -= length;
    }

    private Page Unpack(PageHeader header, ArraySegment<byte> stored)
    {
        var levels = stored.Slice(header.BareRepetitionsLength, header.BareLevelsLength);
        var bareLength = levels.Offset + levels.Count;
        var usedCodec = header.IsPacked ? codec : Codec.None;
        var body = PageCodecs.Unpack(stored[bareLength..], usedCodec, header.UnpackedLength - bareLength);
        if (header.Type != PageType.Data || !column.IsOptional)
            return new(header, levels, body);

        if (header.LevelEncoding != ValueEncoding.RunLength)
            throw ParquetFaults.NotRead(column.Name, "has an encoding");
        var cursor = new ByteCursor(body);
        return new(header, cursor.TakeCounted(), cursor.Rest);
    }
}
