using CommonMean.Tables.Cells;

namespace CommonMean.Tables.Sources.ParquetFiles;

/// <summary>The distinct values of a column in one row group, to which its pages refer by number.</summary>
internal sealed class ValueDictionary
{
    // Labels are few, and their cells are worth keeping. A dictionary of measured values has one for nearly each row.
    private const int MaxKeptCells = 1_024;

    private readonly ParquetColumn column;
    private readonly ParquetPass pass;
    private readonly ReadOnlyMemory<byte> values;
    private readonly int count;
    private readonly List<int> starts = [];
    private readonly (int Index, Cell Cell)?[] kept;

    public ValueDictionary(Page page, ParquetColumn column, ParquetPass pass)
    {
        (this.column, this.pass, values, count) = (column, pass, page.Values, page.Header.ValueCount);
        var isPlain = page.Header.Encoding is ValueEncoding.Plain or ValueEncoding.PlainDictionary;
        if (!isPlain || column.Type == PhysicalType.Boolean)
            throw ParquetFaults.NotRead(column.Name, "has an encoding");
        kept = new (int, Cell)?[Math.Min(count, MaxKeptCells)];
        for (var cursor = new ByteCursor(values); column.Width == 0 && starts.Count < count; cursor.TakeCounted())
            starts.Add(values.Length - cursor.Rest.Length);
    }

    public IEnumerable<Cell> CellsIn(ReadOnlyMemory<byte> page)
    {
        var cursor = new ByteCursor(page);
        var bitWidth = cursor.Byte();
        foreach (var index in IntegerRuns.Hybrid(cursor.Rest, bitWidth))
            yield return CellAt(index);
    }

    private Cell CellAt(int index)
    {
        if (index < 0 || index >= count)
            throw new InvalidDataException("A value is not in the dictionary.");
        ref var slot = ref kept[index % MaxKeptCells];
        if (slot?.Index != index)
            slot = (index, pass.CellOf(ValueAt(index), column));
        return slot.Value.Cell;
    }

    private ReadOnlyMemory<byte> ValueAt(int index) =>
        column.Width == 0
            ? new ByteCursor(values[starts[index]..]).TakeCounted()
            : values.Slice(checked(index * column.Width), column.Width);
}
