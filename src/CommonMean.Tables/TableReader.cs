using System.Diagnostics.CodeAnalysis;
using CommonMean.Tables.Columns;
using CommonMean.Tables.Rows;
using CommonMean.Tables.Sources;

namespace CommonMean.Tables;

/// <summary>Reads a laboratory's file. Where the file does not settle how, it is refused rather than guessed at.</summary>
internal static class TableReader
{
    /// <summary>The stream must be seekable, and is left open.</summary>
    public static bool TryRead(
        Stream file, TableOptions options, CancellationToken cancellation, [NotNullWhen(true)] out Table? table, [NotNullWhen(false)] out TableFault? fault)
    {
        (table, fault) = (null, null);
        RowStore? store = null;
        try
        {
            var source = RowSource.Open(file, options, cancellation);
            var preview = Preview.Of(source, options);
            var columns = ColumnResolver.Resolve(preview, options);
            var scale = ScaleRule.Of(columns, preview, options);
            var mark = options.Decimal ?? DecimalDetector.Detect(source.Rows().Where(preview.IsBody).Select(preview.Align), columns, source.Format);

            store = new RowStore(options.Limits, grouped: columns.Group is not null);
            new BodyReader(preview, columns, scale, new RowParser(columns, scale, mark), store, options).Read(source.Rows());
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
}
