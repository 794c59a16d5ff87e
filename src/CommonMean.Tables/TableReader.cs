using System.Diagnostics.CodeAnalysis;
using CommonMean.Tables.Cells;
using CommonMean.Tables.Columns;
using CommonMean.Tables.Rows;
using CommonMean.Tables.Sources;
using CommonMean.Tables.Sources.Excel;

namespace CommonMean.Tables;

/// <summary>
/// Reads a laboratory's file. Where the file does not settle how, it is refused rather than guessed at.
/// </summary>
internal static class TableReader
{
    /// <summary>The stream must be seekable, and is left open.</summary>
    public static bool TryRead(
        Stream file,
        TableOptions options,
        CancellationToken cancellation,
        [NotNullWhen(true)] out Table? table,
        [NotNullWhen(false)] out TableFault? fault
    )
    {
        (table, fault) = (null, null);
        RowStore? store = null;
        try
        {
            var source = RowSource.Open(file, options, cancellation);
            var preview = Preview.Of(source, options);
            var columns = ColumnResolver.Resolve(preview, options);
            var scale = ScaleRule.Of(columns, preview, options);
            var rows = columns.Group is null
                ? source.Rows().Select(row => WithinOneSet(row, options.Limits))
                : source.Rows();
            var mark = options.Decimal
                ?? DecimalDetector.Detect(rows.Where(preview.IsBody).Select(preview.Align), columns, source.Format);

            store = new RowStore(options.Limits, grouped: columns.Group is not null);
            new BodyReader(preview, columns, scale, new RowParser(columns, scale, mark), store, options).Read(rows);
            table = new Table(source.Format, mark, columns, scale, store);
            return true;
        }
        catch (TableRefusedException refusal)
        {
            fault = refusal.Fault;
            return false;
        }
        finally
        {
            if (table is null)
                store?.Dispose();
        }
    }

    public static bool IsWorkbook(Stream file) => Workbook.FormatOf(RowSource.Head(file, 8)) is not null;

    // Excel may save a sheet's million empty rows, so that many are allowed on top of the set.
    private static Row WithinOneSet(Row row, TableLimits limits) =>
        row.Number <= limits.Measurements + (1 << 20)
            ? row
            : throw new TableRefusedException(RowStore.TooMany(row.Number, limits));
}
