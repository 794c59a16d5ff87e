using System.Security;

namespace CommonMean.Tables.Tests;

/// <summary>Tables in each format, written by hand so that a test can say exactly what is in them.</summary>
internal static class Documents
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    public static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    /// <summary>The same table in the format of that name.</summary>
    public static byte[] In(string format, params string[][] rows) =>
        format switch
        {
            "csv" => Text(rows, "", "", ",", "\n", ""),
            "text" => Text(rows, "", "", "  ", "\n", ""),
            "html" => Text(rows, "<table>", "<tr><td>", "<td>", "", "</table>"),
            "latex" => Text(rows, @"\begin{tabular}{c}", "", " & ", "\\\\\n", @"\end{tabular}"),
            "ods" => Ods([OdsRows(rows)]),
            _ => Xlsx([XlsxRows(rows)]),
        };

    public static string OdsRows(params string[][] rows) =>
        string.Concat(rows.Select(row => $"<table-row>{string.Concat(row.Select(OdsCell))}</table-row>"));

    public static string XlsxRows(params string[][] rows) =>
        string.Concat(rows.Select(row => $"<row>{string.Concat(row.Select(XlsxCell))}</row>"));

    /// <summary>Its sheets are named S1, S2 and so on.</summary>
    public static byte[] Ods(IEnumerable<string> sheets, string styles = "", string namedStyles = "")
    {
        var tables = string.Concat(sheets.Select((rows, i) => $"<table name='S{i + 1}'>{rows}</table>"));
        return Packages.Zip(
            ("styles.xml", $"<d><styles>{namedStyles}</styles></d>"),
            ("content.xml", $"<d><styles>{styles}</styles><body><spreadsheet>{tables}</spreadsheet></body></d>")
        );
    }

    /// <inheritdoc cref="Ods"/>
    public static byte[] Xlsx(string[] sheets, string strings = "", string styles = "", string afterRows = "")
    {
        var numbers = Enumerable.Range(1, sheets.Length).ToList();
        var names = string.Concat(numbers.Select(i => $"<sheet name='S{i}' sheetId='{i}' r:id='s{i}'/>"));
        var links =
            string.Concat(numbers.Select(i => Link($"s{i}", "worksheet", $"worksheets/sheet{i}.xml")))
            + Link("t", "sharedStrings", "sharedStrings.xml")
            + Link("u", "styles", "styles.xml");
        return Packages.Zip([
            ("xl/workbook.xml", $"<workbook xmlns='{Main}' xmlns:r='{Links}'><sheets>{names}</sheets></workbook>"),
            (
                "xl/_rels/workbook.xml.rels",
                $"<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>{links}</Relationships>"
            ),
            ("xl/sharedStrings.xml", $"<sst xmlns='{Main}'>{strings}</sst>"),
            ("xl/styles.xml", $"<styleSheet xmlns='{Main}'>{styles}</styleSheet>"),
            .. numbers.Select(i =>
                (
                    $"xl/worksheets/sheet{i}.xml",
                    $"<worksheet xmlns='{Main}'><sheetData>{sheets[i - 1]}</sheetData>{afterRows}</worksheet>"
                )
            ),
        ]);

        static string Link(string id, string type, string target) =>
            $"<Relationship Id='{id}' Type='{Links}/{type}' Target='{target}'/>";
    }

    public static string OdsCell(string text) => $"<table-cell><p>{SecurityElement.Escape(text)}</p></table-cell>";

    public static string XlsxCell(string text) =>
        $"<c t='inlineStr'><is><t>{SecurityElement.Escape(text)}</t></is></c>";

    private static byte[] Text(
        string[][] rows,
        string start,
        string rowStart,
        string between,
        string rowEnd,
        string end
    ) =>
        System.Text.Encoding.UTF8.GetBytes(
            start + string.Concat(rows.Select(row => rowStart + string.Join(between, row) + rowEnd)) + end
        );
}
