using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using CommonMean.Tables.Cells;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace CommonMean.Tables.Sources.Excel;

/// <summary>One sheet of an Excel workbook, with the values that its formulas last gave.</summary>
internal sealed partial class Workbook(Stream file, TableLimits limits, CancellationToken cancellation)
{
    private const int MaxSheets = 256;

    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static string? FormatOf(ReadOnlySpan<byte> head) =>
        head switch
        {
            [(byte)'P', (byte)'K', 3, 4, ..] => "xlsx",
            [0xD0, 0xCF, 0x11, 0xE0, ..] => "xls",
            _ => null,
        };

    public static RowSource Open(Stream file, string format, TableOptions options, CancellationToken cancellation)
    {
        var limits = options.Limits;
        if (file.Length > limits.WorkbookBytes)
            throw TableRefusedException.TooLarge(
                Invariant(
                    $"The workbook is larger than the limit of {limits.WorkbookBytes} bytes. Save the sheet as CSV."
                )
            );

        var workbook = new Workbook(file, limits, cancellation);
        if (format == "xlsx" && Guarded(workbook.UnpackedLength) > limits.UnpackedBytes)
            throw TableRefusedException.TooLarge(
                Invariant($"The workbook unpacks to more than the limit of {limits.UnpackedBytes} bytes. ")
                    + "Save the sheet as CSV."
            );
        var (index, name) = Guarded(() => workbook.ChooseSheet(options.Sheet));
        var failed = Guarded(() => workbook.FindFailures(format, index, name));
        return new RowSource(new FileFormat(format, Sheet: name), () => failed.RestoreIn(workbook.Rows(index)));
    }

    // The Excel reader meets a damaged file with exceptions of every type.
    private static T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (OutOfMemoryException)
        {
            throw TableRefusedException.TooLarge(
                "The workbook is damaged, or needs more memory than the service has. Save the sheet as CSV."
            );
        }
        catch (Exception exception) when (exception is not (TableRefusedException or OperationCanceledException))
        {
            throw TableRefusedException.Unreadable(
                exception is InvalidPasswordException
                    ? "The workbook has a password. Save a copy without one."
                    : "The file is damaged, cut short, or not an Excel workbook. Save it again as xlsx or CSV."
            );
        }
    }

    private static Row ReadRow(IExcelDataReader reader)
    {
        var width = Math.Min(reader.FieldCount, RowSource.MaxColumns);
        while (width > 0 && reader.GetValue(width - 1) is null)
            width--;
        var cells = new Cell[width];
        for (var i = 0; i < width; i++)
        {
            cells[i] = reader.GetValue(i) switch
            {
                null => Cell.Empty,
                double number => new Cell(AsShown(number, reader.GetNumberFormatString(i)), Native: true),
                DateTime date => new Cell(
                    date.ToString(date.TimeOfDay == default ? "yyyy-MM-dd" : "s", CultureInfo.InvariantCulture)
                ),
                var other => Cell.Of(Convert.ToString(other, CultureInfo.InvariantCulture) ?? ""),
            };
        }

        return new Row(reader.Depth + 1, cells);
    }

    // Excel stores 5% as 0.05, but with a quoted sign in its format the stored number is the one shown.
    private static string AsShown(double number, string? format)
    {
        if (format?.Contains('%') != true)
            return number.ToString(CultureInfo.InvariantCulture);
        return LiteralText().Replace(format, "").Contains('%')
            ? Invariant($"{number * 100:G15}%")
            : Invariant($"{number}%");
    }

    [GeneratedRegex(
        """
            "[^"]*"|\\.
            """
    )]
    private static partial Regex LiteralText();

    // An entry is never inflated past its stated length, so the directory alone settles this.
    private double UnpackedLength()
    {
        using var archive = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true);
        return archive.Entries.Sum(entry => (double)entry.Length);
    }

    private FailedCells FindFailures(string format, int index, string name)
    {
        var metered = new MeteredStream(file, cancellation) { Position = 0 };
        var found = format == "xlsx" ? XlsxFailures.In(metered, name) : XlsFailures.In(metered, index);
        var failed = new FailedCells(found.Where(cell => cell.Column is >= 0 and < RowSource.MaxColumns), cancellation);
        CheckSpan(failed.Span);
        return failed;
    }

    private IExcelDataReader OpenReader()
    {
        file.Position = 0;
        return ExcelReaderFactory.CreateReader(
            new MeteredStream(file, cancellation),
            new ExcelReaderConfiguration { LeaveOpen = true }
        );
    }

    private (int Index, string Name) ChooseSheet(string? wanted)
    {
        using var reader = OpenReader();
        List<(int Index, string Name)> all = [],
            withMeasurements = [];
        do
        {
            var sheet = (Index: all.Count, Name: reader.Name ?? "");
            all.Add(sheet);
            if (string.Equals(sheet.Name.Trim(), wanted?.Trim(), StringComparison.OrdinalIgnoreCase))
                return sheet;
            if (wanted is null && reader.VisibleState == "visible" && HasMeasurements(reader))
                withMeasurements.Add(sheet);
        } while (all.Count < MaxSheets && reader.NextResult());

        if (wanted is not null)
        {
            return
                int.TryParse(wanted, CultureInfo.InvariantCulture, out var number) && number >= 1 && number <= all.Count
                ? all[number - 1]
                : throw new TableRefusedException(
                    "sheet",
                    $"The workbook has no sheet {new Cell(wanted).Quoted}. "
                        + $"Set sheet to one of {Names(all)}, or to its number from 1."
                );
        }

        return withMeasurements.Count > 1
            ? throw new TableRefusedException(
                "sheet",
                $"Several sheets hold numbers: {Names(withMeasurements)}. Set the parameter sheet to one of them."
            )
            : withMeasurements.DefaultIfEmpty(all[0]).First();

        static string Names(List<(int Index, string Name)> sheets) =>
            string.Join(", ", sheets.Select(sheet => new Cell(sheet.Name).Quoted));
    }

    private bool HasMeasurements(IExcelDataReader reader)
    {
        for (var count = 0; count < RowSource.PreviewRows && NextRow(reader) is { } row; count++)
        {
            if (row.LooksLikeMeasurement)
                return true;
        }

        return false;
    }

    private Row? NextRow(IExcelDataReader reader)
    {
        cancellation.ThrowIfCancellationRequested();

        // The reader hands out every empty row before a stray cell, each as wide as the sheet.
        CheckSpan((reader.Depth + 1L) * Math.Max(reader.FieldCount, 16));
        return reader.Read() ? ReadRow(reader) : null;
    }

    private void CheckSpan(long cells)
    {
        if (cells > limits.UnpackedBytes)
            throw TableRefusedException.TooLarge(
                "The sheet spans too many cells. Delete stray cells far from the table, or save it as CSV."
            );
    }

    private IEnumerable<Row> Rows(int sheet)
    {
        using var reader = Guarded(OpenReader);
        for (var i = 0; i < sheet; i++)
            Guarded(reader.NextResult);
        while (Guarded(() => NextRow(reader)) is { } row)
            yield return row;
    }
}
