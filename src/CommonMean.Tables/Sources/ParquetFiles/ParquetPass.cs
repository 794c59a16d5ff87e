using CommonMean.Tables.Cells;

namespace CommonMean.Tables.Sources.ParquetFiles;

/// <summary>One reading of a Parquet file from its start, within the limit on what it may unpack to.</summary>
internal sealed class ParquetPass(Stream file, long limit, CancellationToken cancellation)
{
    private readonly Allowance pages = new(limit);
    private readonly Allowance characters = new(limit);

    /// <summary>Passes may overlap, and share the stream.</summary>
    public byte[] Read(long start, int length)
    {
        cancellation.ThrowIfCancellationRequested();
        lock (file)
        {
            if (start < 0 || start > file.Length - length)
                throw new EndOfStreamException();
            var bytes = new byte[length];
            file.Position = start;
            file.ReadExactly(bytes);
            return bytes;
        }
    }

    /// <summary>Counts pages before they are unpacked.</summary>
    public void CountStored(long bytes) => Count(pages, bytes);

    /// <summary>Counts the table as CSV, since a few bytes can repeat a text in any number of rows.</summary>
    public void CountText(long length) => Count(characters, length);

    /// <summary>A few bytes can also repeat a long run of spaces, which is no part of the cell.</summary>
    public Cell CellOf(ReadOnlyMemory<byte> value, ParquetColumn column)
    {
        var cell = column.CellOf(value.Span);
        if (value.Length / ParquetColumn.MaxBytesPerCharacter - cell.Text.Length is > 0 and var trimmed)
            CountText(trimmed);
        return cell;
    }

    private void Count(Allowance allowance, long size)
    {
        if (!allowance.TryTake(size))
            throw ParquetFaults.TooLarge(limit);
    }
}
