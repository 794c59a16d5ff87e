using System.Buffers;

namespace CommonMean.Reports.Csv;

/// <summary>How one kind of answer becomes a table.</summary>
internal sealed record CsvLayout<TAnswer>(string[] Headers, Func<TAnswer, IEnumerable<IEnumerable<CsvCell>>> RowsOf)
{
    public byte[] Write(TAnswer answer)
    {
        var output = new ArrayBufferWriter<byte>();
        var csv = new SpreadsheetCsv(output);
        csv.WriteHeader(Headers);
        foreach (var row in RowsOf(answer))
            csv.WriteRow(row);
        return output.WrittenSpan.ToArray();
    }
}
