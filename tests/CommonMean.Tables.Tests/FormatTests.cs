using System.Text;

namespace CommonMean.Tables.Tests;

/// <summary>Each format gives the same two measurements, or is refused by its name or its limit.</summary>
public class FormatTests
{
    private const string Clean = "lab,value,u\nA,15.0,0.8\nB,14.4,1.2\n";

    private const string Deluxe = """
        \begin{deluxetable*}{lcc}[t]
        \tablecaption{Distances \label{tab:d}}
        \tablehead{\colhead{Survey} & \colhead{$d$} & \colhead{$\sigma_d$} \\ \colhead{} & \colhead{(kpc)} & \colhead{(kpc)}}
        \startdata
        A \& B\tablenotemark{a} & 15.0 & 0.8 \\ % 99 & 99
        C & \phn14.4 & 1.2
        \enddata
        \tablenotetext{a}{Measured twice.}
        \end{deluxetable*}
        """;

    private const string Booktabs = """
        \documentclass{article}\begin{document}We find 5 & 6.
        \begin{tabular}{@{}lr@{$\pm$}l@{}}\toprule
        Lab & \multicolumn{1}{c}{Result} & Error \\ \cmidrule(lr){2-3}
        (1) & (2) & (3) \\
        \textbf{A} & \num{15.0} & 0.8 \\[2pt]
        B & $1.44\times10^{1}$ & 1.2 \\ \bottomrule
        \end{tabular}\end{document}
        """;

    private const string Page = """
        <!DOCTYPE html><style>td { color: red }</style><script>if (1 < 2) x = "<table><tr><td>9<td>9";</script>
        <table><caption>Results</caption><thead><tr><th>Lab<th colspan=2>Value (g)<tbody>
        <tr><td>A<sup>a</sup><td>15.0&nbsp;&plusmn;&nbsp;0.8<tr><td>B<td>(1.44 ± 0.12)&times;10<sup>1</sup></table>
        """;

    private const string Ecsv = """
        # %ECSV 1.0
        # ---
        # datatype:
        # - {name: star, datatype: string}
        # - {name: rv, unit: km / s, datatype: float64}
        # - {name: rv_error, unit: m / s, datatype: float64}
        star rv rv_error
        "HD 1" 15.0 800
        "" 14.4 1200
        """;

    private const string ByteRanges = """
        Byte-by-byte Description of file: table1.txt
        --------------------------------------------
           Bytes Format Units  Label  Explanations
        --------------------------------------------
           1-  4 A4     ---    Name   Star
           6-  9 F4.1   km/s   RV     Velocity
          10- 12 F3.1   km/s e_RV     Its error
        --------------------------------------------
        HD 1 15.00.8
        HD 2 14.41.2
        """;

    [Theory]
    [InlineData(Deluxe, "latex")]
    [InlineData(Booktabs, "latex")]
    [InlineData("A & 15.0 & 0.8 \\\\\nB & 14.4 & 1.2 \\\\\n", "latex")]
    [InlineData(Page, "html")]
    [InlineData(Ecsv, "ecsv")]
    [InlineData(ByteRanges, "cds")]
    [InlineData("#Title: velocities\nID|RV|e_RV\n |km/s|km/s\n--|----|-\n1|15.0|0.8\n2|14.4|1.2\n", "csv")]
    [InlineData("lab value error remark\nA 15.0 0.8 new column 2\nB 14.4 1.2\n", "text")]
    [InlineData("lab mean value standard error\nA     15.0    0.8\nB     14.4    1.2\n", "text")]
    [InlineData("15.0 mg 0.8 mg\n14.4 mg 1.2 mg\n", "text")]
    public void A_text_format_is_read_without_a_doubt(string text, string format)
    {
        var reading = Reading.Of(text);
        reading.AssertHolds((15, 0.8), (14.4, 1.2));
        Assert.Equal(format, reading.Table.Layout.Format!.Name);
        Assert.Empty(reading.Table.Doubts);
    }

    [Theory]
    [InlineData("marked.ods")]
    [InlineData("marked.xls")]
    [InlineData("xlsb")]
    [InlineData("html")]
    public void Hidden_and_struck_rows_are_questioned_and_skipped_on_request(string name)
    {
        const string Html =
            "<table><tr><td>value<td>u<tr><td>15<td>0.8<tr style='display: none'><td>14.4<td>1.2<tr><td><del>11.3</del><td>1.1<tr><td>14.8<td>0.8</table>";
        var file = name switch
        {
            "xlsb" => Packages.Xlsb(),
            "html" => Encoding.UTF8.GetBytes(Html),
            _ => File.ReadAllBytes(Repository.PathTo($"tests/Data/{name}")),
        };

        Assert.Equal(["struckRows", "hiddenRows"], Reading.Of(file).Faults.Select(fault => fault.Parameter));
        Reading
            .Of(file, Reading.Defaults with { HiddenRows = RowUse.Skip, StruckRows = RowUse.Use })
            .AssertHolds((15, 0.8), (11.3, 1.1), (14.8, 0.8));
        Reading
            .Of(file, Reading.Defaults with { HiddenRows = RowUse.Use, StruckRows = RowUse.Skip })
            .AssertHolds((15, 0.8), (14.4, 1.2), (14.8, 0.8));
    }

    [Fact]
    public void Gzip_is_unpacked_within_the_limit_and_only_if_whole()
    {
        var file = Packages.Gzip(Clean);
        Reading.Of(file).AssertHolds((15, 0.8), (14.4, 1.2));
        Reading.Of([.. Packages.Gzip(Clean[..20]), .. Packages.Gzip(Clean[20..])]).AssertHolds((15, 0.8), (14.4, 1.2));
        foreach (var length in Enumerable.Range(2, file.Length - 2))
            Reading.Of(file[..length]).AssertRefused("file", "cut short");
        var small = Reading.Defaults with
        {
            Limits = Reading.Defaults.Limits with { UnpackedBytes = Clean.Length - 1 },
        };
        Assert.True(Assert.Single(Reading.Of(file, small).Faults).TooLarge);
    }

    [Theory]
    [InlineData("windows-1251", "Всероссийский институт метрологии", null)]
    [InlineData("gbk", "北京计量研究院", null)]
    [InlineData("shift_jis", "産総研", "shift_jis")]
    [InlineData("windows-1250", "Łódź", "windows-1250")]
    [InlineData("utf-8", "Münster", "iso-8859-1")]
    public void A_code_page_is_detected_or_taken_from_the_charset(string name, string label, string? charset)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.UTF8;
        var file = encoding.GetBytes($"lab,value\n{label},15.0 ± 0.8\n{label} 2,14.4 ± 1.2\n");
        Assert.Equal(label, Reading.Of(file, Reading.Defaults with { Charset = charset }).Rows[0].Label);
    }

    [Theory]
    [InlineData("%PDF-1.7\n1 0 obj", "a PDF document")]
    [InlineData("SIMPLE  =                    T", "a FITS file")]
    [InlineData("ARROW1\0\0", "an Arrow or Feather file")]
    [InlineData("<?xml version=\"1.0\"?>\n<VOTABLE><TABLE>", "a VOTable")]
    [InlineData("<?xml version=\"1.0\"?>\n<Workbook><Table>", "an XML Spreadsheet 2003")]
    [InlineData("<html><table><tr><td>15<td>0.8<tr><td>14<td>1", "cut short")]
    [InlineData("\\begin{tabular}{cc}15 & 0.8 \\\\ 14 & 1", "never closed")]
    public void A_text_that_is_not_read_is_named(string text, string mention) =>
        Reading.Of(text).AssertRefused("file", mention);

    [Theory]
    [InlineData("word/document.xml", "a Word document")]
    [InlineData("Index/Document.iwa", "Apple Numbers")]
    [InlineData("results.csv", "a ZIP archive")]
    public void An_archive_that_is_no_workbook_is_named(string part, string mention) =>
        Reading.Of(Packages.Zip((part, Clean))).AssertRefused("file", mention);

    [Fact]
    public void Size_and_nesting_are_limited()
    {
        Reading.Of(Repeat("<table><tr><td>", 33)).AssertRefused("file", "32 deep");
        Reading.Of($"\\begin{{tabular}}{{c}}{Repeat("{", 33)}\\end{{tabular}}").AssertRefused("file", "32 deep");
        Reading
            .Of(Packages.Zip(("content.xml", Repeat("<a>", 99) + Repeat("</a>", 99))))
            .AssertRefused("file", "64 deep");
        Reading.Of("<html>" + Repeat("<b>", 3_000_000)).AssertRefused("file", "at most 8388608");
        Reading
            .Of(Repeat("1,2\n", 1_025), Reading.Defaults with { Transpose = true })
            .AssertRefused("file", "1024 rows");

        const string Repeated = """
            <d><body><spreadsheet><table><table-row number-rows-repeated="999999999">
            <table-cell value-type="float" value="1" number-columns-repeated="1000"/></table-row></table></spreadsheet></body></d>
            """;
        Reading.Of(Packages.Zip(("content.xml", Repeated))).AssertRefused("file", "too many cells");

        static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));
    }
}
