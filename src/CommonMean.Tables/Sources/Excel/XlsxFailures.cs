using System.Globalization;
using System.IO.Compression;
using System.Xml;
using CommonMean.Tables.Cells;

namespace CommonMean.Tables.Sources.Excel;

/// <summary>Finds the failed cells in a sheet of an xlsx file (ECMA-376, part 1, 18.3.1.4).</summary>
internal static class XlsxFailures
{
    public static IEnumerable<FailedCell> In(Stream file, string sheet)
    {
        using var archive = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true);
        var (id, awaitsCalculation) = ReadWorkbook(archive, sheet);
        var target = Elements(archive, "xl/_rels/workbook.xml.rels")
            .Where(link => link["Id"] == id)
            .Select(link => link["Target"])
            .FirstOrDefault()
            ?? "";

        int row = 0,
            column = -1;
        foreach (var element in Elements(archive, target is ['/', .. var rooted] ? rooted : "xl/" + target))
        {
            // A row or a cell without an address follows the one before it.
            if (element.LocalName == "row")
            {
                (row, column) = (
                    element["r"] is { } number ? int.Parse(number, CultureInfo.InvariantCulture) : row + 1,
                    -1
                );
            }
            else if (element.LocalName == "c")
            {
                column = element["r"] is { } address ? ColumnOf(address) : column + 1;
                if (Failure(element, awaitsCalculation) is { } text)
                    yield return new FailedCell(row, column, text);
            }
        }
    }

    private static (string? SheetId, bool AwaitsCalculation) ReadWorkbook(ZipArchive archive, string sheet)
    {
        string? id = null;
        var awaitsCalculation = false;
        foreach (var element in Elements(archive, "xl/workbook.xml"))
        {
            awaitsCalculation |= element.LocalName == "calcPr" && element["fullCalcOnLoad"] is "1" or "true";
            if (element.LocalName != "sheet" || element["name"] != sheet)
                continue;
            while (id is null && element.MoveToNextAttribute())
                id = element.LocalName == "id" ? element.Value : null;
        }

        return (id, awaitsCalculation);
    }

    private static string? Failure(XmlReader cell, bool awaitsCalculation)
    {
        var (type, depth) = (cell["t"], cell.Depth);
        var (hasFormula, child, stored) = (false, "", "");
        for (var open = !cell.IsEmptyElement; open && cell.Read() && cell.Depth > depth; )
        {
            if (cell.NodeType == XmlNodeType.Element)
                (child, hasFormula) = (cell.LocalName, hasFormula || cell.LocalName == "f");
            else if (cell.NodeType == XmlNodeType.Text && child == "v" && (hasFormula || type == "e"))
                stored = cell.Value;
        }

        if (type == "e")
            return new Cell(stored).IsError ? stored : "#VALUE!";

        // A program that cannot calculate stores nothing (openpyxl), or 0 with a request to calculate on opening
        // (XlsxWriter).
        return hasFormula && type is null or "n" && (stored == "" || (stored == "0" && awaitsCalculation))
            ? Cell.Uncalculated.Text
            : null;
    }

    private static int ColumnOf(string address) =>
        address
            .TakeWhile(char.IsAsciiLetter)
            .Take(4)
            .Aggregate(0, (number, letter) => 26 * number + char.ToUpperInvariant(letter) - 'A' + 1) - 1;

    private static IEnumerable<XmlReader> Elements(ZipArchive archive, string path)
    {
        using var part = archive
            .Entries.FirstOrDefault(entry =>
                entry.FullName.Replace('\\', '/').Equals(path, StringComparison.OrdinalIgnoreCase)
            )
            ?.Open()
            ?? throw new InvalidDataException("A part of the workbook is missing.");
        using var reader = XmlReader.Create(part);
        while (reader.Read())
        {
            if (reader.NodeType == XmlNodeType.Element)
                yield return reader;
        }
    }
}
