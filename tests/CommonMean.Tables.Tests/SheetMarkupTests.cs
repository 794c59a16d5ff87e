using CommonMean.Tables.Cells;
using CommonMean.Tables.Sources.Sheets;
using static CommonMean.Tables.Tests.Documents;

namespace CommonMean.Tables.Tests;

/// <summary>A workbook's cell is what the spreadsheet shows, with all the digits that it stores.</summary>
public class SheetMarkupTests
{
    [Theory]
    [InlineData("xlsx")]
    [InlineData("xls")]
    [InlineData("ods")]
    public void Runs_and_number_formats_read_the_same_in_each_format(string format)
    {
        var cells = FirstColumn(File.ReadAllBytes(Repository.PathTo($"tests/Data/lettered.{format}")));

        Assert.Equal(
            ["x", "10.9^{2}", "1.5×10^{-3}", "CO2", "206Pb", "1 | 0.9", "10.9"],
            cells[..7].Select(cell => cell.Text)
        );
        Assert.Equal(
            [
                "<10.94",
                "10.94 mg",
                "12345 shown as 12.3",
                "-1234.567",
                "12.34%",
                format == "ods" ? "1234.5" : "1234.50",
                "0.00012345",
                "n.d.",
            ],
            cells[7..15].Select(cell => cell.Text)
        );
        Assert.Equal([5], cells.Index().Where(cell => cell.Item.IsStruck).Select(cell => cell.Index));

        // In xls this one comes after texts that go on from one record to the next.
        Assert.Equal("20.9^{3}", cells[^1].Text);
    }

    [Fact]
    public void Runs_are_read_in_xlsb() =>
        Assert.Equal([new("10.9^{2}"), new Cell("1 | 0.9", IsStruck: true)], FirstColumn(Packages.XlsbWithRuns()));

    [Theory]
    [InlineData("0.00", 2.3, "2.30")]
    [InlineData("General\" g\"", 2.34, "2.34 g")]
    [InlineData("0.0\\ \"m3\"", 2.34, "2.34 m3")]
    [InlineData("\"±\"0.0", 0.34, "±0.34")]
    [InlineData("0.0\" ±\"", 2.34, "2.34")]
    [InlineData("+0.0;-0.0;0", 0.34, "0.34")]
    [InlineData("0.0;[Red]0.0", -0.34, "-0.34")]
    [InlineData("0.0;0.0-", -0.34, "-0.34")]
    [InlineData("\"<\"0.0", -0.34, "<-0.34")]
    [InlineData("\\-0.0", 0.34, "-0.34")]
    [InlineData("0.0\"E-3\"", 2.34, "2.34 shown as 2.3E-3")]
    [InlineData("0.0\"×10^3\"", 2.34, "2.34×10^3")]
    [InlineData("0\".\"00", 234, "234 shown as 2.34")]
    [InlineData("0.0\" 5\"", 2.34, "2.34 shown as 2.3 5")]
    [InlineData(";;;", 2.34, "2.34 shown as nothing")]
    [InlineData("\"<\"0%", 0.05, "<5%")]
    [InlineData("# ?/?", 2.5, "2.5")]
    [InlineData("# ##0.0", 12345.67, "12345.67")]
    [InlineData("#,##0_);(#,##0)", -1234.5, "-1234.5")]
    [InlineData("_(* #,##0.00_);_(* \\(#,##0.00\\);_(* \"-\"??_);_(@_)", 0, "0.00")]
    [InlineData("\"$\"#,##0.00", 0.004, "0.004")]
    [InlineData("[Blue]#.##", 0.004, "0.004")]
    [InlineData("0.000E+00\" V\"", 1.2345e-7, "1.2345E-07 V")]
    public void A_number_format_s_text_is_part_of_the_cell(string format, double number, string text) =>
        Assert.Equal(text, new NumberFormats().AsMeant(number, format));

    [Fact]
    public void A_format_adds_its_text_to_a_text_too() =>
        Assert.Equal("<10.9", new NumberFormats().AsMeant("10.9", "\"<\"@"));

    [Fact]
    public void Runs_are_read_in_a_cell_s_own_string()
    {
        const string Runs =
            "<r><rPr><vertAlign val='superscript'/></rPr><t>2</t></r><r><t>10.9</t></r><rPh><t>7</t></rPh>";
        Assert.Equal([new Cell("^{2}10.9")], FirstColumn(Xlsx([$"<row><c t='inlineStr'><is>{Runs}</is></c></row>"])));
    }

    [Theory]
    [InlineData("<table-cell style-name='child'><p>10.9</p></table-cell>", "10.9", true)]
    [InlineData("<table-cell style-name='restored'><p>10.9</p></table-cell>", "10.9", false)]
    [InlineData("<table-cell style-name='circle'><p>10.9</p></table-cell>", "10.9", false)]
    [InlineData("<table-cell><p><span style-name='unseen'>7001</span>10.9</p></table-cell>", "10.9", false)]
    [InlineData("<table-cell><p>10.9<span style-name='high'><a>2</a></span></p></table-cell>", "10.9^{2}", false)]
    [InlineData("<table-cell><p>1<bookmark/>0.9<note><p>2</p></note></p></table-cell>", "10.9<note><p>2", false)]
    [InlineData("<table-cell><p>10</p><p>400</p></table-cell>", "10 | 400", false)]
    [InlineData(
        "<table-cell><annotation><p>7</p></annotation><rect><p>7</p></rect><p><![CDATA[10.9]]></p></table-cell>",
        "10.9",
        false
    )]
    [InlineData("<table-cell value-type='string' string-value='10.9'/>", "10.9", false)]
    [InlineData("<table-cell value-type='float' value='1234.56'><p>1.234,6 mg</p></table-cell>", "1234.56 mg", false)]
    [InlineData("<table-cell value-type='float' value='2.3'><p>2,30 g</p></table-cell>", "2.30 g", false)]
    [InlineData("<table-cell value-type='float' value='10.94'><p>###</p></table-cell>", "10.94", false)]
    [InlineData("<table-cell value-type='float' value='7'><p>7 %</p></table-cell>", "7%", false)]
    public void An_OpenDocument_cell_is_read_as_it_is_shown(string cell, string text, bool isStruck)
    {
        const string Named =
            "<style name='old' family='table-cell'><text-properties text-line-through-style='solid'/></style>";
        const string Automatic = """
            <style name='child' family='table-cell' parent-style-name='old'/>
            <style name='restored' family='table-cell' parent-style-name='child'><text-properties text-line-through-style='none'/></style>
            <style name='circle' family='table-cell' parent-style-name='circle'/>
            <style name='unseen' family='text'><text-properties display='none'/></style>
            <style name='high' family='text'><text-properties text-position='33% 58%'/></style>
            """;
        var read = Assert.Single(FirstColumn(Ods([$"<table-row>{cell}</table-row>"], Automatic, Named)));
        Assert.Equal((text, isStruck), (read.Text, read.IsStruck));
    }

    [Theory]
    [InlineData("xlsx")]
    [InlineData("ods")]
    public void A_conditional_format_that_strikes_is_a_doubt(string format)
    {
        var file = File.ReadAllBytes(Repository.PathTo($"tests/Data/conditional.{format}"));
        Assert.Equal(nameof(DoubtRule.ConditionalFormat), Assert.Single(Reading.Of(file).Table.Doubts).Rule);
        Assert.Empty(Reading.Of(file, Reading.Defaults with { StruckRows = RowUse.Use }).Table.Doubts);
    }

    [Fact]
    public void A_merged_cell_may_cover_a_name_but_not_a_value()
    {
        var rows = XlsxRows(["lab", "value", "u"], ["A", "15.0", "0.8"], ["A", "15.0", "0.8"], ["B", "14.4", "1.2"]);
        Assert.Equal(3, Reading.Of(Merged("A2:A3")).Rows.Count);
        Reading.Of(Merged("B2:B3")).AssertRefused("skipRows", "row 3");

        byte[] Merged(string range) => Xlsx([rows], afterRows: $"<mergeCells><mergeCell ref='{range}'/></mergeCells>");
    }

    [Fact]
    public void The_rows_of_a_closed_group_are_hidden()
    {
        var rows =
            $"{OdsRows(["value", "u"])}<table-row-group display='false'>{OdsRows(["15.0", "0.8"])}</table-row-group>{OdsRows(["14.4", "1.2"])}";
        Reading.Of(Ods([rows]), Reading.Defaults with { HiddenRows = RowUse.Skip }).AssertHolds((14.4, 1.2));
    }

    private static Cell[] FirstColumn(byte[] file) =>
        [
            .. Formats
                .Open(new MemoryStream(file), Reading.Defaults with { Sheet = "1" })
                .Rows()
                .Select(row => row[0])
                .Where(cell => !cell.IsEmpty),
        ];
}
