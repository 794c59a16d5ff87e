using System.Buffers.Binary;
using CommonMean.Tables.Cells;

namespace CommonMean.Tables.Sources.ParquetFiles;

/// <summary>A Parquet file as the rows that it would have as CSV: the names of its columns in row 1.</summary>
/// <remarks>
/// Parquet.Net, which writes our answers, is not used to read. Version 6.1 reads every boolean in a page of version 2
/// as false, and fails on float16 and on delta-encoded dates. It allocates whatever a file claims: 2 GB for a false
/// footer of seven bytes.
/// </remarks>
internal sealed class ParquetTable
{
    public const string Format = "parquet";

    private const int MaxFooterBytes = 1 << 25;
    private const int TailBytes = 8;

    // Reading a row costs about as much as this many characters, however short it is.
    private const int LeastSizeOfRow = 16;

    // What pandas calls an index that has no name. In its CSV the header is empty.
    private const string UnnamedIndex = "__index_level_0__";

    private readonly Stream file;
    private readonly long limit;
    private readonly CancellationToken cancellation;
    private readonly FileMetadata metadata;
    private readonly ParquetColumn[] columns;

    private ParquetTable(Stream file, long limit, CancellationToken cancellation)
    {
        (this.file, this.limit, this.cancellation) = (file, limit, cancellation);
        var pass = new ParquetPass(file, limit, cancellation);
        metadata = ReadFooter(pass);
        if (metadata.IsEncrypted)
            throw ParquetFaults.Encrypted();
        columns = [.. metadata.Schema.Skip(1).Take(RowLimits.MaxColumns + 1).Select(one => new ParquetColumn(one))];
        if (columns.Length > RowLimits.MaxColumns)
            throw ParquetFaults.TooWide();

        var rowCount = metadata.RowGroups.Sum(group => group.RowCount >= 0 ? group.RowCount : throw Inconsistent());
        if (rowCount != metadata.RowCount)
            throw Inconsistent();
        if (rowCount > Math.Min(limit / Math.Max(columns.Length, LeastSizeOfRow), Array.MaxLength))
            throw ParquetFaults.TooLarge(limit);
    }

    public static RowSource Open(Stream file, TableOptions options)
    {
        var table = Open(file, options.Limits.UnpackedBytes, options.Cancellation);
        return new RowSource(new FileFormat(Format) { HeaderRow = 1 }, table.Rows);
    }

    /// <summary>Whether it unpacks to more than that. Finding out costs no more than reading so many bytes.</summary>
    public static bool HoldsMoreThan(Stream file, int bytes)
    {
        try
        {
            foreach (var _ in Open(file, bytes, CancellationToken.None).Rows()) { }
            return false;
        }
        catch (TableRefusedException refusal)
        {
            return refusal.Fault.TooLarge;
        }
    }

    private static ParquetTable Open(Stream file, long limit, CancellationToken cancellation)
    {
        try
        {
            return new ParquetTable(file, limit, cancellation);
        }
        catch (Exception exception) when (IsDamage(exception))
        {
            throw ParquetFaults.Damaged();
        }
    }

    // The codecs meet a damaged page with exceptions of every type.
    private static bool IsDamage(Exception exception) =>
        exception is not (TableRefusedException or OperationCanceledException or OutOfMemoryException);

    private static InvalidDataException Inconsistent() => new("The footer contradicts itself.");

    // A file ends in its footer, the footer's length, and the signature.
    private FileMetadata ReadFooter(ParquetPass pass)
    {
        var tailStart = file.Length - TailBytes;
        var tail = pass.Read(tailStart, TailBytes).AsSpan();
        if (tail.EndsWith("PARE"u8))
            throw ParquetFaults.Encrypted();
        var length = BinaryPrimitives.ReadUInt32LittleEndian(tail);
        if (!tail.EndsWith("PAR1"u8) || length > tailStart)
            throw new EndOfStreamException();
        if (length > MaxFooterBytes)
            throw ParquetFaults.LongFooter(MaxFooterBytes);
        return new FileMetadata(ThriftValue.StructAt(pass.Read(tailStart - length, (int)length)));
    }

    private IEnumerable<Row> Rows()
    {
        var pass = new ParquetPass(file, limit, cancellation);
        var number = 1;
        var header = Array.ConvertAll(columns, column => Cell.Of(column.Name == UnnamedIndex ? "" : column.Name));
        if (header.Sum(cell => cell.Text.Length) > RowLimits.MaxCharacters)
            throw RowLimits.TooLong(number);
        yield return new Row(number, header);

        foreach (var group in metadata.RowGroups.Where(group => group.RowCount > 0))
        {
            var chunks = ChunksOf(group, pass);
            for (var left = group.RowCount; left > 0; left--)
                yield return NextRow(chunks, ++number, pass);
        }
    }

    private ChunkReader[] ChunksOf(RowGroup group, ParquetPass pass)
    {
        var rowCount = group.RowCount;
        try
        {
            ChunkReader[] chunks = [.. group.Columns.Select((chunk, i) => ReaderOf(chunk, columns[i]))];
            return chunks.Length == columns.Length ? chunks : throw Inconsistent();
        }
        catch (Exception exception) when (IsDamage(exception))
        {
            throw ParquetFaults.Damaged();
        }

        ChunkReader ReaderOf(ColumnChunk chunk, ParquetColumn column)
        {
            if (chunk.IsInAnotherFile)
                throw ParquetFaults.DataElsewhere();
            if (chunk.Type != column.Type || chunk.ValueCount != rowCount)
                throw Inconsistent();
            return new ChunkReader(pass, column, chunk);
        }
    }

    private Row NextRow(ChunkReader[] chunks, int number, ParquetPass pass)
    {
        var cells = new Cell[chunks.Length];
        var characters = 0;
        for (var i = 0; i < cells.Length; i++)
        {
            try
            {
                cells[i] = chunks[i].Next();
            }
            catch (Exception exception) when (IsDamage(exception))
            {
                throw ParquetFaults.Damaged(columns[i].Name, number);
            }

            characters += cells[i].Text.Length;
            if (characters > RowLimits.MaxCharacters)
                throw RowLimits.TooLong(number);
        }

        pass.CountText(characters + cells.Length);
        return new Row(number, cells);
    }
}
