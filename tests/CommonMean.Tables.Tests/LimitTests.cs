using System.Text;
using CommonMean.Tables.Cells;
using CommonMean.Tables.Layout;
using CommonMean.Tables.Sources;
using static CommonMean.Tables.Tests.Documents;

namespace CommonMean.Tables.Tests;

/// <summary>Past a limit the reader refuses and never cuts, and a small file is little work.</summary>
public class LimitTests
{
    private static readonly TableOptions Sideways = Reading.Defaults with { Transpose = true };

    private static readonly string[][] Pair =
    [
        ["value", "u"],
        ["15.0", "0.8"],
        ["14.4", "1.2"],
    ];

    public static TheoryData<string> AllFormats => ["csv", "text", "html", "latex", "ods", "xlsx"];

    [Theory]
    [MemberData(nameof(AllFormats))]
    public void Column_1024_is_read_and_column_1025_is_refused(string format)
    {
        Reading
            .Of(Wide(1_024), Reading.Defaults with { Value = "1023", Uncertainty = "1024" })
            .AssertHolds((15, 0.8), (14.4, 1.2));
        Reading.Of(Wide(1_025)).AssertRefused("row 1", "column 1024");

        byte[] Wide(int columns) =>
            In(format, [.. Pair.Select(row => (string[])[.. Enumerable.Repeat("w", columns - 2), .. row])]);
    }

    [Theory]
    [MemberData(nameof(AllFormats))]
    public void A_long_sideways_table_is_read_whole_or_refused(string format)
    {
        Assert.Equal(1_023, Reading.Of(Long(1_023), Sideways).Rows.Count);
        if (format is "csv" or "text")
            Assert.Equal(1_500, Reading.Of(Long(1_500), Sideways).Rows.Count);
        else
            Reading.Of(Long(1_500), Sideways).AssertRefused("row 1", "column 1024");

        byte[] Long(int count) =>
            In(
                format,
                ["value", .. Enumerable.Range(0, count).Select(i => $"15.{i % 7}")],
                ["u", .. Enumerable.Repeat("0.8", count)]
            );
    }

    [Fact]
    public void Empty_cells_and_comments_may_pass_the_last_column()
    {
        Reading.Of($"value,u{Repeat(",", 2_000)}\n15.0,0.8{Repeat(",", 2_000)}").AssertHolds((15, 0.8));
        Reading.Of($"# {Repeat("word ", 2_000)}\nvalue u\n15.0 0.8").AssertHolds((15, 0.8));
        Reading
            .Of("<table><tr><td colspan=5000>Title<tr><td>value<td>u<tr><td>15.0<td>0.8</table>")
            .AssertHolds((15, 0.8));
    }

    [Theory]
    [InlineData("ods")]
    [InlineData("xlsx")]
    public void Sheet_257_is_refused_unless_an_earlier_one_is_named(string format)
    {
        var table = format == "ods" ? OdsRows(Pair) : XlsxRows(Pair);
        string[] sheets = [table, .. Enumerable.Repeat("", 255), table];
        var file = format == "ods" ? Ods(sheets) : Xlsx(sheets);
        Reading.Of(file).AssertRefused("file", "256 sheets");
        Reading.Of(file, Reading.Defaults with { Sheet = "S257" }).AssertRefused("file", "256 sheets");
        Reading.Of(file, Reading.Defaults with { Sheet = "S1" }).AssertHolds((15, 0.8), (14.4, 1.2));
    }

    [Fact]
    public void A_sheet_whose_measurements_begin_far_down_is_not_overlooked() =>
        Reading.Of(Xlsx([XlsxRows(Pair), "<row r='2000'/>" + XlsxRows(Pair)])).AssertRefused("sheet", "'S1', 'S2'");

    [Fact]
    public void A_cell_may_span_more_rows_than_a_table_has_columns()
    {
        var page =
            $"<table><tr><td>group<td>value<td>u<tr><td rowspan=1500>g<td>1.5<td>0.2{Repeat("<tr><td>1.6<td>0.3", 1_499)}</table>";
        Assert.Equal(1_500, Reading.Of(page).Rows.Count);
    }

    [Fact]
    public void A_hundred_comments_do_not_hide_the_gap_between_two_tables()
    {
        var text = $"value,u\n1.5,0.2\n1.6,0.3\n\n{Repeat("# remark\n", 100)}7.5,0.2\n7.6,0.3\n";
        Assert.Equal(2, Reading.Of(text, Reading.Defaults with { Blocks = BlockUse.Separate }).Sets.Count);
    }

    [Theory]
    [InlineData("ods rows", "too many cells")]
    [InlineData("ods text", "262144 characters")]
    [InlineData("ods shorter text", "262144 characters")]
    [InlineData("xlsx string", "262144 characters")]
    [InlineData("xlsx string in rows", "too many cells")]
    [InlineData("xlsx corner", "too many cells")]
    [InlineData("html columns", "too many cells")]
    [InlineData("html rows", "too many cells")]
    [InlineData("latex", "too many cells")]
    [InlineData("ncb", "too many cells")]
    [InlineData("cds", "too many cells")]
    public void A_small_file_that_stands_for_a_large_table_is_refused(string kind, string mention)
    {
        const string Number = "<table-cell value-type='float' value='1.5' number-columns-repeated='1000'/>";
        const string Shared = "<c t='s'><v>0</v></c>";
        var file = kind switch
        {
            "ods rows" => Ods([$"<table-row number-rows-repeated='100000'>{Number}</table-row>"]),
            "ods text" => RepeatedText(300_000),
            "ods shorter text" => RepeatedText(30_000),
            "xlsx string" => Xlsx([$"<row>{Repeat(Shared, 1_024)}</row>"], SharedText(300_000)),
            "xlsx string in rows" => Xlsx([XlsxRows(Pair) + Repeat($"<row>{Shared}</row>", 1_000)], SharedText(30_000)),
            "xlsx corner" => Xlsx([XlsxRows(Pair) + "<row r='250000'><c r='ALL250000'><v>1</v></c></row>"]),
            "html columns" => Bytes($"<table>{Repeat("<tr><td colspan=1000>1", 8_000)}</table>"),
            "html rows" => Bytes(
                $"<table><tr><td rowspan=999>{Repeat("w", 99_999)}{Repeat("<td>1<td>2<tr>", 999)}</table>"
            ),
            "latex" => Bytes(
                $@"\begin{{tabular}}{{c}}{Repeat(Repeat(@"\multicolumn{99}{c}{}&", 10) + @"1\\", 9_000)}\end{{tabular}}"
            ),
            "ncb" => Bytes($"se={Repeat("1,", 999)}\nmean={Repeat("2,", 999)}\nunits={Repeat("w", 99_999)}"),
            _ => Bytes(
                $"Byte-by-byte Description\n----------\n1-3 F3.1 g x\n5-7 F3.1 g u\n{Repeat("8-999 A999 --- note\n", 200)}----------\n{Repeat($"1.5 0.2{Repeat("w", 992)}\n", 99)}"
            ),
        };
        Assert.Contains(mention, Reading.Of(file).Faults[0].Message);

        static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text);
        static string SharedText(int length) => $"<si><t>{Repeat("w", length)}</t></si>";
        static byte[] RepeatedText(int length) =>
            Ods([
                $"<table-row><table-cell number-columns-repeated='1024'><p>{Repeat("w", length)}</p></table-cell></table-row>",
            ]);
    }

    [Fact]
    public void Sheets_that_all_point_at_one_long_part_are_refused()
    {
        var parts = Packages.Unzip(Xlsx([Repeat("<row><c/></row>", 60_000)]));
        var sheets = string.Concat(
            Enumerable.Range(2, 250).Select(i => $"<sheet name='S{i}' sheetId='{i}' r:id='s1'/>")
        );
        var workbook = Encoding.UTF8.GetString(parts["xl/workbook.xml"]).Replace("</sheets>", sheets + "</sheets>");
        parts["xl/workbook.xml"] = Encoding.UTF8.GetBytes(workbook);
        Reading.Of(Packages.Zip(parts)).AssertRefused("file", "damaged");
    }

    [Fact]
    public void A_packed_file_is_measured_by_what_it_holds()
    {
        var text = Repeat("15.0,0.8\n", 2_000);
        byte[][] files =
        [
            Packages.Gzip(text),
            Packages.Zip(("content.xml", text)),
            [.. Packages.Gzip(text[..^9]), .. Packages.Gzip(text[^9..])],
        ];
        Assert.All(files, file => Assert.True(TableReader.UnpacksToMoreThan(new MemoryStream(file), text.Length - 1)));
        Assert.All(files, file => Assert.False(TableReader.UnpacksToMoreThan(new MemoryStream(file), text.Length)));
    }

    // Rows that are looked at again and again allocate again and again, so memory counts the work without a clock.
    [Theory]
    [InlineData("", "#x,u\n", "15.0,0.8\n")]
    [InlineData("", "#x,u\n(a,(b,(c\n", "15.0,0.8\n")]
    [InlineData("", "x,u\n", "")]
    [InlineData("", "# x u\n", "a b c 15.0 0.8 d e f\n")]
    [InlineData("", "word,", "\n15.0,0.8\n")]
    [InlineData("15.0 0.8\n", "word ", "")]
    [InlineData("<table><tr><td>15.0<td>0.8", "<b>", "</table>")]
    [InlineData(@"\begin{tabular}{cc}15.0 & 0.8\\", @"\caption{a}", @"\end{tabular}")]
    public void Four_times_the_text_is_about_four_times_the_work(string start, string piece, string end)
    {
        Work(10);
        Assert.InRange(Work(800), 0, 5 * Work(200));

        long Work(int count)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            Reading.Of(start + Repeat(piece, count) + end);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
    }

    [Fact]
    public void A_row_of_50000_words_is_refused_before_it_is_searched() =>
        Reading.Of(Repeat("word,", 50_000) + "\n15.0,0.8").AssertRefused("row 1", "column 1024");

    [Fact]
    public void The_search_for_a_header_can_be_stopped()
    {
        List<Row> rows = [new(1, [new("#x"), new("u")]), new(2, [new("15.0"), new("0.8")])];
        var stopped = Reading.Defaults with { Cancellation = new(canceled: true) };
        Assert.Throws<OperationCanceledException>(() => HeaderFinder.Find(rows, aligned: false, stopped));
    }

    [Theory]
    [MemberData(nameof(AllFormats))]
    public void The_rows_of_every_format_can_be_stopped(string format)
    {
        using var stop = new CancellationTokenSource();
        var options = Reading.Defaults with { Cancellation = stop.Token };
        var source = Formats.Open(new MemoryStream(In(format, Pair)), options);
        var inSingleRows = options with { Limits = options.Limits with { BlockCharacters = 1 } };
        using var rows = Transposition.Of(source).Blocks(inSingleRows).GetEnumerator();
        Assert.True(rows.MoveNext());
        stop.Cancel();
        Assert.Throws<OperationCanceledException>(() => rows.MoveNext());
    }
}
