using System.Globalization;
using System.Xml;
using CommonMean.Tables.Cells;

namespace CommonMean.Tables.Sources.Sheets;

/// <summary>
/// Finds uncalculated, struck and raised cells in a sheet of an xlsx file (ECMA-376, part 1, 18.3.1.4).
/// </summary>
internal static class XlsxMarks
{
    private static readonly string[] ClassicErrors =
    [
        "#NULL!",
        "#DIV/0!",
        "#VALUE!",
        "#REF!",
        "#NAME?",
        "#NUM!",
        "#N/A",
    ];

    public static IEnumerable<CellMark> In(Stream file, string sheet, XlsxStyles styles)
    {
        using var package = new ZipPackage(file);
        var (id, awaitsCalculation) = ReadWorkbook(package, sheet);
        var row = 0;
        var column = -1;
        foreach (var element in package.Elements(package.Target("xl/_rels/workbook.xml.rels", id)))
        {
            // A row or a cell without an address follows the one before it.
            if (element.LocalName == "row")
            {
                row = element["r"] is { } number ? int.Parse(number, CultureInfo.InvariantCulture) : row + 1;
                column = -1;
            }
            else if (element.LocalName == "c")
            {
                column = element["r"] is { } address ? ColumnOf(address) : column + 1;
                if (MarkOf(element, styles, awaitsCalculation) is { } mark)
                    yield return mark with
                    {
                        Row = row,
                        Column = column,
                    };
            }
            else if (IsTellingCondition(element, styles))
            {
                yield return CellMark.Condition;
            }
        }
    }

    // A rule of Excel 2010 holds its own format, which is all that a sheet has an element strike for outside its cells.
    private static bool IsTellingCondition(XmlReader element, XlsxStyles styles) =>
        element.LocalName == "cfRule"
            ? styles.TellingConditionalStyles.Contains(element["dxfId"] ?? "")
            : element.LocalName == "strike" && element["val"] is not ("0" or "false");

    private static CellMark? MarkOf(XmlReader cell, XlsxStyles styles, bool awaitsCalculation)
    {
        var isStruck = !cell.IsEmptyElement && styles.StruckStyles.Contains(cell["s"] ?? "0");
        var type = cell["t"];
        var isLookedUp = type == "s" && styles.LetteredStrings.Count > 0;
        var (hasFormula, stored, lettered) = Contents(cell, keepsValue: type == "e" || isLookedUp);
        if (isLookedUp && styles.LetteredStrings.TryGetValue(stored?.Trim() ?? "", out var shared))
            lettered = shared;
        var text = lettered?.Text ?? MissedText(type, hasFormula, stored, awaitsCalculation);
        isStruck |= lettered is { IsStruck: true };
        return text is null && !isStruck ? null : new CellMark(0, 0, text, isStruck);
    }

    private static (string? SheetId, bool AwaitsCalculation) ReadWorkbook(ZipPackage package, string sheet)
    {
        string? id = null;
        var awaitsCalculation = false;
        foreach (var element in package.Elements("xl/workbook.xml"))
        {
            awaitsCalculation |= element.LocalName == "calcPr" && element["fullCalcOnLoad"] is "1" or "true";
            if (element.LocalName == "sheet" && element["name"] == sheet)
                id ??= ZipPackage.Attribute(element, "id");
        }

        return (id, awaitsCalculation);
    }

    private static string? MissedText(string? type, bool hasFormula, string? stored, bool awaitsCalculation)
    {
        // The reader gives a newer error, such as #SPILL!, as an empty cell.
        if (type == "e")
            return ClassicErrors.Contains(stored) ? null : "#VALUE!";

        // A program that cannot calculate stores nothing (openxlsx, Apache POI), an empty number (openpyxl), a zero as
        // Java writes it, or 0 with a request to calculate on opening (XlsxWriter).
        var hasNoResult = stored switch
        {
            null => true,
            "" => type != "str",
            "0.0" => true,
            "0" => awaitsCalculation,
            _ => false,
        };
        return hasFormula && hasNoResult ? Cell.Uncalculated.Text : null;
    }

    private static (bool HasFormula, string? Stored, Cell? Lettered) Contents(XmlReader cell, bool keepsValue)
    {
        var hasFormula = false;
        var inValue = false;
        string? stored = null;
        Cell? lettered = null;
        foreach (var name in ZipPackage.Within(cell))
        {
            if (name == "is")
            {
                // A formula's text is its result.
                (lettered, stored) = (XlsxStyles.Lettered(cell), "text");
            }
            else if (name.Length > 0)
            {
                hasFormula |= name == "f";
                inValue = name == "v";
                stored = inValue ? "" : stored;
            }
            else if (cell.NodeType == XmlNodeType.Text && inValue && (hasFormula || keepsValue))
            {
                stored = cell.Value;
            }
        }

        return (hasFormula, stored, lettered);
    }

    private static int ColumnOf(string address)
    {
        var letters = address.TakeWhile(char.IsAsciiLetter).Take(4);
        return letters.Aggregate(0, (number, letter) => 26 * number + char.ToUpperInvariant(letter) - 'A' + 1) - 1;
    }
}
