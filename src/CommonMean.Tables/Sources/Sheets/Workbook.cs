using CommonMean.Tables.Cells;

namespace CommonMean.Tables.Sources.Sheets;

/// <summary>A sheet, with rows that can be read until the next sheet is asked for.</summary>
internal sealed record Sheet(int Index, string Name, bool IsVisible, IEnumerable<Row> Rows);

/// <summary>One sheet of a workbook, with the values that its formulas last gave.</summary>
internal static class Workbook
{
    private const int MaxSheets = 256;

    public static bool Holds(Stream file) => FileSignature.IsZip(file) || FileSignature.IsCompound(file);

    public static RowSource Open(Stream file, TableOptions options)
    {
        var (format, _, sheets) = Unpack(file, options);
        var chosen = Guarded(() => SheetChoice.One(sheets(), options));
        return new RowSource(new FileFormat(format, Sheet: chosen.Name), () =>
            Guarded(sheets().Skip(chosen.Index).Take(1).SelectMany(sheet => sheet.Rows))
        );
    }

    /// <summary>The sheets that @sheet stands for, any doubt about the others, and the workbook's unpacked length.</summary>
    public static (string[] Names, Doubt? Doubt, long Length) SheetsToPool(Stream file, TableOptions options)
    {
        var (_, length, sheets) = Unpack(file, options);
        var (names, doubt) = Guarded(() => SheetChoice.Several(sheets(), options.Sheet));
        return (names, doubt, length);
    }

    private static (string Format, long Length, Func<IEnumerable<Sheet>> Sheets) Unpack(
        Stream file,
        TableOptions options
    )
    {
        var (limits, cancellation) = (options.Limits, options.Cancellation);
        if (file.Length > limits.WorkbookBytes)
            throw TableRefusedException.TooLarge(
                Invariant($"The workbook is larger than the limit of {limits.WorkbookBytes} bytes. ")
                    + "Save the sheet as CSV."
            );

        var (format, length) = Guarded(() => WorkbookFormat.Of(new MeteredStream(file, cancellation), limits));
        var excel = new ExcelSheets(file, format, cancellation);
        return (format, length, Sheets);

        // The sheets that are read in one pass share one limit.
        IEnumerable<Sheet> Sheets()
        {
            var expansion = new Expansion(length, limits.UnpackedBytes);
            var sheets =
                format == WorkbookFormat.OpenDocument
                    ? OpenDocumentSheets.In(file, expansion, cancellation)
                    : excel.All(expansion);
            return sheets.Select(sheet => sheet.Index < MaxSheets ? sheet : throw TooManySheets());
        }
    }

    private static TableRefusedException TooManySheets() =>
        TableRefusedException.TooLarge(
            Invariant($"The workbook has more than {MaxSheets} sheets, which is the limit. ")
                + "Copy the sheet that you need into a workbook of its own."
        );

    private static IEnumerable<Row> Guarded(IEnumerable<Row> rows)
    {
        using var cursor = rows.GetEnumerator();
        Func<bool> advance = cursor.MoveNext;
        while (Guarded(advance))
            yield return cursor.Current;
    }

    // The readers meet a damaged file with exceptions of every type.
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
                exception is ExcelDataReader.Exceptions.InvalidPasswordException
                    ? WorkbookFormat.HasPassword
                    : "The file is damaged, cut short, or not an Excel workbook. Save it again as xlsx or CSV."
            );
        }
    }
}
