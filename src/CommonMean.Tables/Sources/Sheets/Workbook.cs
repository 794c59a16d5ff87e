using System.Globalization;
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
        var (limits, cancellation) = (options.Limits, options.Cancellation);
        if (file.Length > limits.WorkbookBytes)
            throw TableRefusedException.TooLarge(
                Invariant($"The workbook is larger than the limit of {limits.WorkbookBytes} bytes. ")
                    + "Save the sheet as CSV."
            );

        var (format, length) = Guarded(() => WorkbookFormat.Of(new MeteredStream(file, cancellation), limits));
        var excel = new ExcelSheets(file, format, cancellation);
        var (index, name) = Guarded(() => Choose(Sheets(), options.Sheet));
        return new RowSource(new FileFormat(format, Sheet: name), () =>
            Guarded(Sheets().Skip(index).Take(1).SelectMany(sheet => sheet.Rows))
        );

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

    private static (int Index, string Name) Choose(IEnumerable<Sheet> sheets, string? wanted)
    {
        List<Sheet> all = [];
        List<(Sheet Sheet, int Numbers)> filled = [];
        foreach (var sheet in sheets)
        {
            all.Add(sheet);
            if (string.Equals(sheet.Name.Trim(), wanted?.Trim(), StringComparison.OrdinalIgnoreCase))
                return (sheet.Index, sheet.Name);
            if (!Parameter.IsOn(wanted) && sheet.IsVisible)
                filled.Add((sheet, MostNumbersInRow(sheet)));
        }

        // A single column of numbers counts only where no sheet has more.
        var most = filled.Select(entry => entry.Numbers).Append(1).Max();
        var candidates = filled.Where(entry => entry.Numbers == most).Select(entry => entry.Sheet).ToList();
        if (candidates.Count > 1)
            throw new TableRefusedException(
                Parameter.Sheet,
                $"Several sheets hold numbers: {Names(candidates)}. Set the parameter sheet to one of them.",
                candidates.Select(Suggest)
            );
        var chosen = Parameter.IsOn(wanted) ? Numbered(all, wanted) : candidates.FirstOrDefault(all[0]);
        return (chosen.Index, chosen.Name);
    }

    private static int MostNumbersInRow(Sheet sheet)
    {
        var most = 0;
        foreach (var row in sheet.Rows)
        {
            if (row.LooksLikeMeasurement)
                return 2;
            if (Array.Exists(row.Cells, cell => cell.Native))
                most = 1;
        }

        return most;
    }

    private static Sheet Numbered(List<Sheet> all, string wanted)
    {
        if (int.TryParse(wanted, CultureInfo.InvariantCulture, out var number) && number >= 1 && number <= all.Count)
            return all[number - 1];
        throw new TableRefusedException(
            Parameter.Sheet,
            $"The workbook has no sheet {new Cell(wanted).Quoted}. "
                + $"Set sheet to one of {Names(all)}, or to its number from 1.",
            all.Select(Suggest)
        );
    }

    private static Suggestion Suggest(Sheet sheet) =>
        Suggestion.To($"Read the sheet {new Cell(sheet.Name).Quoted}", Parameter.Sheet, sheet.Name);

    private static string Names(List<Sheet> sheets) =>
        string.Join(", ", sheets.Select(sheet => new Cell(sheet.Name).Quoted));
}
