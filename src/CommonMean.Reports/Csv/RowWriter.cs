namespace CommonMean.Reports.Csv;

/// <summary>Takes rows, cell by cell.</summary>
internal abstract class RowWriter
{
    public abstract void Add(CsvCell cell);

    public abstract void EndRow();

    public void Add(params ReadOnlySpan<CsvCell> cells)
    {
        foreach (var cell in cells)
            Add(cell);
    }

    public void WriteRow(IEnumerable<CsvCell> cells)
    {
        foreach (var cell in cells)
            Add(cell);
        EndRow();
    }
}
