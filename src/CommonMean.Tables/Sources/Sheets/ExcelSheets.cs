using System.Globalization;
using System.Text;
using CommonMean.Tables.Cells;
using ExcelDataReader;

namespace CommonMean.Tables.Sources.Sheets;

/// <summary>The sheets of an xlsx, xlsb or xls file.</summary>
internal sealed class ExcelSheets(Stream file, string format, TableLimits limits, CancellationToken cancellation)
{
    private readonly NumberFormats numberFormats = new();
    private (int Sheet, CellMarks Marks)? lastScan;

    static ExcelSheets() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public IEnumerable<Sheet> All()
    {
        var configuration = new ExcelReaderConfiguration { LeaveOpen = true };
        using var reader = ExcelReaderFactory.CreateReader(new MeteredStream(file, cancellation), configuration);
        var index = 0;
        do
        {
            var name = reader.Name ?? "";
            yield return new Sheet(index, name, reader.VisibleState == "visible", Rows(reader, index, name));
            index++;
        } while (reader.NextResult());
    }

    private static Cell ErrorCell(CellError? error) =>
        error switch
        {
            null => Cell.Empty,
            CellError.NULL => new("#NULL!"),
            CellError.DIV0 => new("#DIV/0!"),
            CellError.REF => new("#REF!"),
            CellError.NAME => new("#NAME?"),
            CellError.NUM => new("#NUM!"),
            CellError.NA => new("#N/A"),
            _ => new("#VALUE!"),
        };

    private IEnumerable<Row> Rows(IExcelDataReader reader, int index, string name)
    {
        if (lastScan?.Sheet != index)
            lastScan = (index, new CellMarks(Scan(index, name), limits));
        foreach (var row in lastScan.Value.Marks.ApplyTo(StoredRows(reader)))
        {
            cancellation.ThrowIfCancellationRequested();
            yield return row;
        }
    }

    private IEnumerable<CellMark> Scan(int index, string name)
    {
        var view = new MeteredStream(file, cancellation);
        return format switch
        {
            WorkbookFormat.Xlsx => XlsxMarks.In(view, name),
            WorkbookFormat.Xlsb => XlsbMarks.In(view, name),
            _ => XlsMarks.In(view, index),
        };
    }

    private IEnumerable<Row> StoredRows(IExcelDataReader reader)
    {
        while (reader.Read())
        {
            // The reader hands out every empty row before a stray cell, each as wide as the sheet.
            Workbook.CheckSpan((reader.Depth + 1L) * Math.Max(reader.FieldCount, 16), limits);
            var width = Math.Min(reader.FieldCount, RowSource.MaxColumns);
            while (width > 0 && reader.GetValue(width - 1) is null && reader.GetCellError(width - 1) is null)
                width--;
            var cells = new Cell[width];
            for (var i = 0; i < width; i++)
                cells[i] = CellAt(reader, i);
            yield return new Row(reader.Depth + 1, cells) { IsHidden = reader.RowHeight == 0 };
        }
    }

    private Cell CellAt(IExcelDataReader reader, int column) =>
        reader.GetValue(column) switch
        {
            null => ErrorCell(reader.GetCellError(column)),
            double number => new(numberFormats.AsMeant(number, reader.GetNumberFormatString(column)), Native: true),
            DateTime date => new(
                date.ToString(date.TimeOfDay == default ? "yyyy-MM-dd" : "s", CultureInfo.InvariantCulture)
            ),
            var other => Cell.Of(Convert.ToString(other, CultureInfo.InvariantCulture) ?? ""),
        };
}
