using System.Buffers;
using System.IO.Pipelines;
using CommonMean.Reports.Csv;
using Parquet;
using Parquet.Schema;

namespace CommonMean.Reports.ParquetFiles;

/// <summary>A Parquet file, written a row group at a time. Every column may have nulls.</summary>
/// <remarks>
/// Where a double does not hold a number, its digits stand in a further column of text, named as in JSON: exactValue
/// for value. Few answers need these columns, so a file has them only if its first row group does.
/// </remarks>
internal sealed class ParquetOutput(ColumnHead[] heads)
{
    private readonly RowGroup group = new(heads);

    // Parquet.Net writes only asynchronously. A pipe without a limit never makes it wait.
    private readonly Pipe written = new(new PipeOptions(pauseWriterThreshold: 0, useSynchronizationContext: false));

    private readonly List<DataField> fields = [];
    private int[] columnsWithDigits = [];
    private ParquetWriter? writer;

    /// <param name="blocks">The next rows.</param>
    /// <param name="mayHaveDigits">Whether later rows of the same answer may need the columns of digits.</param>
    /// <param name="output">Takes each row group that is full.</param>
    public void Write(List<RowGroup> blocks, bool mayHaveDigits, IBufferWriter<byte> output)
    {
        if (writer is null && (mayHaveDigits || blocks.Exists(block => block.ExactNumbers.Count > 0)))
            columnsWithDigits = [.. Enumerable.Range(0, heads.Length).Where(i => heads[i].Type == ColumnType.Exact)];
        foreach (var block in blocks)
        {
            group.Append(block);
            if (group.IsFull)
                Complete(WriteGroupAsync(), output);
        }
    }

    public void End(IBufferWriter<byte> output) => Complete(EndAsync(), output);

    private void Complete(Task writing, IBufferWriter<byte> output)
    {
        writing.GetAwaiter().GetResult();
        if (!written.Reader.TryRead(out var read))
            return;
        foreach (var segment in read.Buffer)
            output.Write(segment.Span);
        written.Reader.AdvanceTo(read.Buffer.End);
    }

    private async Task EndAsync()
    {
        await WriteGroupAsync().ConfigureAwait(false);
        await writer!.DisposeAsync().ConfigureAwait(false);
    }

    private async Task WriteGroupAsync()
    {
        if (columnsWithDigits is [] && group.ExactNumbers.Count > 0)
            ReportLateDigits();
        ColumnValues[] columns = [.. group.Columns, .. columnsWithDigits.Select(DigitsIn)];
        writer ??= await StartAsync(columns).ConfigureAwait(false);
        if (group.RowCount == 0)
            return;
        using var groupWriter = writer.CreateRowGroup();
        foreach (var (column, field) in columns.Zip(fields))
            await column.WriteAsync(groupWriter, field).ConfigureAwait(false);
        group.Clear();
    }

    private Task<ParquetWriter> StartAsync(ColumnValues[] columns)
    {
        var options = new ParquetOptions { CompressionMethod = CompressionMethod.Snappy };
        var names = heads.Select(head => head.Header).Concat(columnsWithDigits.Select(NameOfDigits));
        foreach (var (column, name) in columns.Zip(names))
            fields.Add(column.FieldNamed(Unique(name)));
        return ParquetWriter.CreateAsync(new ParquetSchema(fields), written.Writer.AsStream(), options);
    }

    // CSV may have two columns of one name, or one without a name, but Parquet may not.
    private string Unique(string name) =>
        name.Length == 0 || fields.Exists(field => field.Name == name) ? Unique($"{name}_") : name;

    private string NameOfDigits(int column) =>
        $"exact{char.ToUpperInvariant(heads[column].Header[0])}{heads[column].Header[1..]}";

    private ColumnValues DigitsIn(int column)
    {
        var ofRow = group
            .ExactNumbers.Where(one => one.Column == column)
            .ToDictionary(one => one.Row, one => one.Digits);
        var digits = ColumnValues.Of(ColumnType.Text);
        for (var row = 0; row < group.RowCount; row++)
            digits.Add(CsvCell.Word(ofRow.GetValueOrDefault(row)));
        return digits;
    }

    // The columns are settled, and a rounded number must not pass for the answer.
    private void ReportLateDigits()
    {
        var error = Array.FindIndex(heads, head => head.Header == RowLayout.ErrorHeader);
        var messages = group
            .ExactNumbers.GroupBy(one => one.Row, one => $"{heads[one.Column].Header} = {one.Digits}")
            .ToDictionary(
                row => row.Key,
                row =>
                    CsvCell.Word(
                        $"This row is rounded, since a double does not hold {string.Join(", ", row)}. "
                            + "Put such a set first, and the file has columns for these digits. Or ask for CSV."
                    )
            );
        group.Columns[error] = group.Columns[error].With(messages);
    }
}
