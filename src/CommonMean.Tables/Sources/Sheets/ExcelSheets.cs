using System.Globalization;
using System.Text;
using CommonMean.Tables.Cells;
using ExcelDataReader;

namespace CommonMean.Tables.Sources.Sheets;

/// <summary>The sheets of an xlsx, xlsb or xls file.</summary>
internal sealed class ExcelSheets(Stream file, string format, CancellationToken cancellation)
{
    // Passing over this many cells that hold nothing costs as much as reading one character.
    private const int EmptyCellsPerCharacter = 32;

    private readonly NumberFormats numberFormats = new();
    private (int Sheet, CellMarks Marks)? lastScan;
    private XlsxStyles? xlsxStyles;

    static ExcelSheets() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public IEnumerable<Sheet> All(Expansion expansion)
    {
        var configuration = new ExcelReaderConfiguration { LeaveOpen = true };
        using var reader = ExcelReaderFactory.CreateReader(new MeteredStream(file, cancellation), configuration);
        var index = 0;
        do
        {
            var name = reader.Name ?? "";
            yield return new Sheet(index, name, reader.VisibleState == "visible", Rows(reader, index, name, expansion));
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

    private static XlsxStyles StylesIn(Stream file)
    {
        using var package = new ZipPackage(file);
        return new XlsxStyles(package);
    }

    private IEnumerable<Row> Rows(IExcelDataReader reader, int index, string name, Expansion expansion)
    {
        if (lastScan?.Sheet != index)
            lastScan = (index, new CellMarks(Scan(index, name)));
        foreach (var row in lastScan.Value.Marks.ApplyTo(StoredRows(reader, expansion)))
        {
            cancellation.ThrowIfCancellationRequested();
            yield return expansion.Add(row);
        }
    }

    private IEnumerable<CellMark> Scan(int index, string name)
    {
        var view = new MeteredStream(file, cancellation);
        return format switch
        {
            WorkbookFormat.Xlsx => XlsxMarks.In(view, name, xlsxStyles ??= StylesIn(view)),
            WorkbookFormat.Xlsb => XlsbMarks.In(view, name),
            _ => XlsMarks.In(view, index),
        };
    }

    private IEnumerable<Row> StoredRows(IExcelDataReader reader, Expansion expansion)
    {
        var merged = new MergedCells(reader.MergeCells ?? [], expansion);
        while (reader.Read())
        {
            // The reader hands out every empty row before a stray cell, each as wide as the sheet.
            expansion.Add(reader.FieldCount / EmptyCellsPerCharacter);
            var width = reader.FieldCount;
            while (width > 0 && reader.GetValue(width - 1) is null or "" && reader.GetCellError(width - 1) is null)
                width--;
            if (width > RowLimits.MaxColumns)
                throw RowLimits.TooWide(reader.Depth + 1);
            var cells = new Cell[width];
            for (var i = 0; i < width; i++)
                cells[i] = CellAt(reader, i);
            merged.Mark(reader.Depth, cells);
            yield return new Row(reader.Depth + 1, cells) { IsHidden = reader.RowHeight == 0 };
        }
    }

    private Cell CellAt(IExcelDataReader reader, int column) =>
        reader.GetValue(column) switch
        {
            null => ErrorCell(reader.GetCellError(column)),
            double number => new(numberFormats.AsMeant(number, reader.GetNumberFormatString(column)), Native: true),
            string text => Cell.Of(numberFormats.AsMeant(text, reader.GetNumberFormatString(column))),
            DateTime date => new(
                date.ToString(date.TimeOfDay == default ? "yyyy-MM-dd" : "s", CultureInfo.InvariantCulture)
            ),
            var other => Cell.Of(Convert.ToString(other, CultureInfo.InvariantCulture) ?? ""),
        };
}
