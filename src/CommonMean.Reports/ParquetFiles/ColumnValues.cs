using CommonMean.Reports.Csv;
using Parquet;
using Parquet.Schema;

namespace CommonMean.Reports.ParquetFiles;

/// <summary>The cells of one column, as Parquet stores them: the values, and where the nulls are.</summary>
internal abstract class ColumnValues
{
    /// <summary>An exact number is stored as the nearest double.</summary>
    public static ColumnValues Of(ColumnType type) =>
        type switch
        {
            ColumnType.Text => new Typed<ReadOnlyMemory<char>>(cell => TextOf(cell)),
            ColumnType.Integer => new Typed<long>(cell => (long?)cell.Figure),
            ColumnType.Truth => new Typed<bool>(cell => cell.Words is { } word ? word == CsvCell.True : null),
            _ => new Typed<double>(cell => cell.Figure),
        };

    public abstract void Add(CsvCell cell);

    public abstract void Append(ColumnValues more);

    /// <summary>A copy in which these rows have these cells.</summary>
    public abstract ColumnValues With(Dictionary<int, CsvCell> cellOfRow);

    public abstract void Clear();

    public abstract DataField FieldNamed(string name);

    public abstract Task WriteAsync(ParquetRowGroupWriter group, DataField field);

    private static ReadOnlyMemory<char>? TextOf(CsvCell cell)
    {
        if (cell is { Words: null, Figure: not null })
            throw new InvalidOperationException("A column of numbers must be made of NumberCell or IntegerCell.");
        return string.IsNullOrEmpty(cell.Words) ? default(ReadOnlyMemory<char>?) : cell.Words.AsMemory();
    }

    private sealed class Typed<T>(Func<CsvCell, T?> valueOf) : ColumnValues
        where T : struct
    {
        private readonly List<T> values = [];

        // 1 for a value, and 0 for a null.
        private readonly List<int> levels = [];

        public override void Add(CsvCell cell) => Add(valueOf(cell));

        public override void Append(ColumnValues more)
        {
            values.AddRange(((Typed<T>)more).values);
            levels.AddRange(((Typed<T>)more).levels);
        }

        public override ColumnValues With(Dictionary<int, CsvCell> cellOfRow)
        {
            var copy = new Typed<T>(valueOf);
            var next = 0;
            foreach (var (row, level) in levels.Index())
            {
                T? own = level == 0 ? null : values[next++];
                copy.Add(cellOfRow.TryGetValue(row, out var cell) ? valueOf(cell) : own);
            }

            return copy;
        }

        public override void Clear()
        {
            values.Clear();
            levels.Clear();
        }

        public override DataField FieldNamed(string name) => new(name, typeof(T), isNullable: true);

        public override Task WriteAsync(ParquetRowGroupWriter group, DataField field) =>
            group.WriteAllPartsAsync<T>(field, values.ToArray(), levels.ToArray(), repetitionLevels: null, default);

        private void Add(T? value)
        {
            levels.Add(value.HasValue ? 1 : 0);
            if (value.HasValue)
                values.Add(value.Value);
        }
    }
}
