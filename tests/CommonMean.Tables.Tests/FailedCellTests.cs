using ClosedXML.Excel;

namespace CommonMean.Tables.Tests;

/// <summary>A workbook's errors and uncalculated formulas must not pass for empty cells or for zeros.</summary>
public class FailedCellTests
{
    private const string FirstRows = """
        <row r="1"><c r="A1" t="str"><v>value</v></c><c r="B1" t="str"><v>u</v></c><c r="C1" t="str"><v>df</v></c></row>
        <row r="2"><c r="A2"><v>15</v></c><c r="B2"><v>0.8</v></c></row>
        """;

    [Theory]
    [InlineData(
        """<row r="3"><c r="A3" t="e"><f>1/0</f><v>#DIV/0!</v></c><c r="B3" t="e"><v>#N/A</v></c></row>""",
        "row 3",
        "column 1 ('value'): '#DIV/0!'"
    )]
    [InlineData(
        """<row><c><v>14</v></c><c><v>1</v></c><c t="e"><v>#REF!</v></c></row>""",
        "row 3",
        "column 3 ('df'): '#REF!'"
    )]
    [InlineData(
        """<row r="9"><c r="A9"><f>A2+1</f><v/></c><c r="B9"><f>B2</f></c></row>""",
        "row 9",
        "no stored result"
    )]
    [InlineData(
        """<row r="3"><c r="A3"><f>A2+1</f><v>0</v></c><c r="B3"><v>1</v></c></row>""",
        "row 3",
        "no stored result"
    )]
    [InlineData(
        """<row r="3"><c r="A3"><v>14</v></c><c r="B3"><v>1</v></c><c r="C3" t="str"><f>4+5</f></c></row>""",
        "row 3",
        "no stored result"
    )]
    [InlineData(
        """<row r="3"><c r="A3" t="e"><v>#SPILL!</v></c><c r="B3" t="e"><v>#CALC!</v></c></row>""",
        "row 3",
        "'#VALUE!'"
    )]
    public void A_failed_cell_that_is_needed_is_refused(string row, string place, string mention) =>
        Reading.Of(Xlsx(FirstRows + row, awaitsCalculation: true)).AssertRefused(place, mention);

    [Fact]
    public void A_formula_may_give_zero_or_an_empty_text()
    {
        const string Rows =
            """<row r="3"><c r="A3"><f>A2-15</f><v>0</v></c><c r="B3"><v>1</v></c><c r="C3" t="str"><f>""</f><v></v></c></row>""";
        Reading.Of(Xlsx(FirstRows + Rows, awaitsCalculation: false)).AssertHolds((15, 0.8), (0, 1));
    }

    [Fact]
    public void An_uncalculated_formula_is_not_skipped_as_incomplete() =>
        Reading
            .Of(
                Xlsx(FirstRows + """<row r="3"><c r="A3"><f>A2</f></c></row>""", awaitsCalculation: true),
                Reading.Defaults with
                {
                    SkipIncomplete = true,
                }
            )
            .AssertRefused("row 3", "Recalculate");

    [Fact]
    public void Errors_in_other_columns_cost_no_measurement()
    {
        var reading = Reading.Of(
            WorkbookTests.Xlsx(
                sheet => sheet.Range("AB4:AB6").Value = XLError.DivisionByZero,
                [
                    ["value", "u"],
                    [15, 0.8],
                    [14, 1.2],
                ]
            )
        );

        reading.AssertHolds((15, 0.8), (14, 1.2));
        Assert.StartsWith("Row 6 ", Assert.Single(reading.Sets[0].SkippedRows));
    }

    [Fact]
    public void Only_the_errors_of_the_chosen_sheet_count()
    {
        var file = WorkbookTests.Xlsx(
            sheet => sheet.Cell("B4").Value = XLError.NumberInvalid,
            [
                [14, 1.2],
                [13, 1],
            ],
            [
                [15, 0.8],
                [16, 1],
            ]
        );

        Reading.Of(file, Reading.Defaults with { Sheet = "S1" }).AssertRefused("row 4", "'#NUM!'");
        Reading.Of(file, Reading.Defaults with { Sheet = "S2" }).AssertHolds((15, 0.8), (16, 1));
    }

    [Theory]
    [InlineData("error-constants.xls")]
    [InlineData("error-formulas.xls")]
    public void The_old_format_s_errors_are_refused_or_skipped_on_request(string name)
    {
        var file = File.ReadAllBytes(Repository.PathTo("tests/Data/" + name));

        Reading.Of(file).AssertRefused("row 3", "'#DIV/0!'");
        Reading.Of(file, Reading.Defaults with { SkipIncomplete = true }).AssertHolds((15, 0.8), (14.4, 1.2));
    }

    [Fact]
    public void A_formula_that_xlwt_left_empty_is_not_an_empty_cell() =>
        Reading
            .Of(File.ReadAllBytes(Repository.PathTo("tests/Data/uncalculated-exclude.xls")))
            .AssertRefused("row 2", "no stored result");

    [Fact]
    public void A_formula_that_a_spreadsheet_calculated_as_empty_or_zero_is_just_that() =>
        Reading
            .Of(File.ReadAllBytes(Repository.PathTo("tests/Data/calculated-empty.xls")))
            .AssertHolds((15, 0.8), (0, 1.2));

    [Fact]
    public void A_sheet_of_uncalculated_formulas_is_a_rival_to_one_of_numbers()
    {
        var file = WorkbookTests.Xlsx(
            sheet => sheet.Range("B4:C5").FormulaA1 = "1+1",
            [
                ["value", "u"],
            ],
            [
                [15, 0.8],
            ]
        );
        Reading.Of(file).AssertRefused("sheet", "'S1', 'S2'");
    }

    [Fact]
    public void The_old_format_s_uncalculated_zero_is_refused() =>
        Reading
            .Of(File.ReadAllBytes(Repository.PathTo("tests/Data/uncalculated.xls")))
            .AssertRefused("row 3", "no stored result");

    private static byte[] Xlsx(string rows, bool awaitsCalculation)
    {
        const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
        const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        (string Path, string Xml)[] parts =
        [
            (
                "xl/workbook.xml",
                $"""<workbook xmlns="{Main}" xmlns:r="{Links}"><sheets><sheet name="S" sheetId="1" r:id="a"/></sheets><calcPr fullCalcOnLoad="{(awaitsCalculation ? 1 : 0)}"/></workbook>"""
            ),
            (
                "xl/_rels/workbook.xml.rels",
                $"""<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"><Relationship Id="a" Type="{Links}/worksheet" Target="worksheets/s.xml"/></Relationships>"""
            ),
            ("xl/worksheets/s.xml", $"""<worksheet xmlns="{Main}"><sheetData>{rows}</sheetData></worksheet>"""),
        ];
        return Packages.Zip(parts);
    }
}
