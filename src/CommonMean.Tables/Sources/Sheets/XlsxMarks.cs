using System.Globalization;
using System.Xml;
using CommonMean.Tables.Cells;

namespace CommonMean.Tables.Sources.Sheets;

/// <summary>Finds uncalculated and struck cells in a sheet of an xlsx file (ECMA-376, part 1, 18.3.1.4).</summary>
internal static class XlsxMarks
{
    private const string Styles = "xl/styles.xml";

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

    public static IEnumerable<CellMark> In(Stream file, string sheet)
    {
        using var package = new ZipPackage(file);
        var (id, awaitsCalculation) = ReadWorkbook(package, sheet);
        var struckStyles = StruckStyles(package);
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
                var isStruck = !element.IsEmptyElement && struckStyles.Contains(element["s"] ?? "0");
                var text = MissedText(element, awaitsCalculation);
                if (text is not null || isStruck)
                    yield return new CellMark(row, column, text, isStruck);
            }
        }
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

    private static HashSet<string> StruckStyles(ZipPackage package)
    {
        HashSet<string> fonts = [];
        HashSet<string> styles = [];
        var section = "";
        var index = -1;
        foreach (var element in package.Has(Styles) ? package.Elements(Styles) : [])
        {
            if (element.Depth == 1)
                (section, index) = (element.LocalName, -1);
            else if (element.Depth == 2)
                index++;

            if (section == "fonts" && element.LocalName == "strike" && element["val"] is not ("0" or "false"))
                fonts.Add(Invariant($"{index}"));
            else if (section == "cellXfs" && element.LocalName == "xf" && fonts.Contains(element["fontId"] ?? "0"))
                styles.Add(Invariant($"{index}"));
        }

        return styles;
    }

    private static string? MissedText(XmlReader cell, bool awaitsCalculation)
    {
        var type = cell["t"];
        var (hasFormula, stored) = Contents(cell, keepsValue: type == "e");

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

    private static (bool HasFormula, string? Stored) Contents(XmlReader cell, bool keepsValue)
    {
        var depth = cell.Depth;
        var hasFormula = false;
        var inValue = false;
        string? stored = null;
        for (var open = !cell.IsEmptyElement; open && ZipPackage.Advance(cell) && cell.Depth > depth; )
        {
            if (cell.NodeType == XmlNodeType.Element)
            {
                hasFormula |= cell.LocalName == "f";
                inValue = cell.LocalName is "v" or "t";
                stored = inValue ? "" : stored;
            }
            else if (cell.NodeType == XmlNodeType.Text && inValue && (hasFormula || keepsValue))
            {
                stored = cell.Value;
            }
        }

        return (hasFormula, stored);
    }

    private static int ColumnOf(string address)
    {
        var letters = address.TakeWhile(char.IsAsciiLetter).Take(4);
        return letters.Aggregate(0, (number, letter) => 26 * number + char.ToUpperInvariant(letter) - 'A' + 1) - 1;
    }
}
