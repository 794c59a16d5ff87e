using static CommonMean.Tables.Tests.Documents;

namespace CommonMean.Tables.Tests;

/// <summary>A cell is what a browser shows, and what is not understood is never deleted.</summary>
public class HtmlTests
{
    [Theory]
    [InlineData("", "<span style='DISPLAY: none !important'>7001</span>10.2")]
    [InlineData("", "<span hidden><span>70</span>01</span>10.2")]
    [InlineData("", "<span style='visibility:hidden'>-0</span>10.2<span style='color:transparent'>7</span>")]
    [InlineData("", "<span style='font-size:0px'>7001<b style='font-size:9pt'>10.2</b></span>")]
    [InlineData("", "<b>1</b><font color=red>0</font><span class=fraction>.2</span>")]
    [InlineData("", "<data value=7><a href=x>10.2</a></data><sup class=reference>[12]</sup>")]
    [InlineData("", "<img alt='' src=flag.png> 10.2<script>x = 1</script><template>9</template>")]
    [InlineData("", "<math alttext='1.02\\times10^{1}'><mn>1.02</mn><annotation>7</annotation></math>")]
    [InlineData("", "1.02×10<span style='vertical-align:super'>1</span>")]
    [InlineData(
        "/* } */ table.results tbody > tr td .key, p { color: red; display: none }",
        "<i class='a key'>7001</i>10.2"
    )]
    [InlineData("@import url(a); @media screen { #k { display: none } }", "<span id=k>7001</span>10.2")]
    [InlineData(".n { display: none } td .n { display: inline }", "<span class=n>10.2</span>")]
    [InlineData(
        "[data-kind='key'] { display: none } [data-tip]::after { content: '1' }",
        "<b data-kind=key>7001</b>10.2"
    )]
    [InlineData("table :is(code, kbd)::before { content: '`' }", "10.2")]
    [InlineData(".n { display: none }", "<span class=n style='display:inline'>10.2</span>")]
    [InlineData(
        "@media print { td { display: none } } td:hover { text-decoration: line-through } p td { display: none }",
        "10.2"
    )]
    public void A_number_is_read_as_it_is_shown(string css, string cell)
    {
        var reading = Reading.Of(Page(css, $"<tr><td>A<td>{cell}<td>0.3"));
        reading.AssertHolds((10.2, 0.3), (10.4, 0.3));
        Assert.Empty(reading.Table.Doubts);
    }

    [Theory]
    [InlineData("", "<span class=sortkey>7001</span>10.2", "7001<span>10.2")]
    [InlineData("", "<del>9</del>10.2", "9<del>10.2")]
    [InlineData("", "<font color=White>1</font>0.2", "1<font>0.2")]
    [InlineData("", "10.2<a href='#note'>3</a>", "10.2<a>3")]
    [InlineData("", "4.20<i>15</i>", "4.20<i>15")]
    [InlineData("", "10.2<sup>3</sup>", "10.2^{3}")]
    [InlineData("", "12<sup>h</sup>30", "12^{h}30")]
    [InlineData("", "10<br>400", "10 | 400")]
    [InlineData("", "<img src=minus.gif>10.2", "<img>10.2")]
    [InlineData("", "<img alt='&lt;' src=less.gif>10.2", "<10.2")]
    [InlineData("", "<math><msup><mn>10</mn><mn>2</mn></msup></math>", "10<mn>2")]
    [InlineData(".note { vertical-align: super }", "10.2<span class=note>3</span>", "10.2^{3}")]
    [InlineData(".limit::before { content: '\\3c ' }", "<span class=limit>10.2</span>", "<10.2")]
    public void What_is_not_a_number_on_the_page_is_a_fault_that_quotes_it(string css, string cell, string quoted) =>
        Reading.Of(Page(css, $"<tr><td>A<td>{cell}<td>0.3")).AssertRefused("row 2", $"'{quoted}'");

    [Theory]
    [InlineData(".old { text-decoration: line-through }", "<tr class=old><td>A<td>10.2<td>0.3")]
    [InlineData("tr:nth-child(2) > td { text-decoration-line: line-through }", "<tr><td>A<td>10.2<td>0.3")]
    [InlineData("", "<tr><td>A<td><span style='text-decoration:underline line-through'>10.2</span><td>0.3")]
    [InlineData("", "<tr><td>A<td><del>10.2<td>0.3")]
    public void A_row_may_be_struck_through_in_many_ways(string css, string row) =>
        Reading.Of(Page(css, row), Reading.Defaults with { StruckRows = RowUse.Skip }).AssertHolds((10.4, 0.3));

    [Theory]
    [InlineData(".old { display: none }", "<tr class=old><td>A<td>10.2<td>0.3")]
    [InlineData("", "<tbody hidden><tr><td>A<td>10.2<td>0.3</tbody>")]
    [InlineData("", "<tr><td hidden>A<td hidden>10.2<td hidden>0.3")]
    public void A_row_may_be_hidden_in_many_ways(string css, string row)
    {
        Assert.Equal("hiddenRows", Assert.Single(Reading.Of(Page(css, row)).Table.Doubts).Parameter);
        Reading.Of(Page(css, row), Reading.Defaults with { HiddenRows = RowUse.Skip }).AssertHolds((10.4, 0.3));
    }

    [Fact]
    public void A_cell_that_is_not_shown_takes_no_column() =>
        Reading.Of(Page("", "<tr><td>A<td hidden>7001<td>10.2<td>0.3")).AssertHolds((10.2, 0.3), (10.4, 0.3));

    [Theory]
    [InlineData("<tr><td rowspan=3>A<td>10.2<td>0.3<tr><tr><td>10.3<td>0.3")]
    [InlineData("<tbody><tr><td rowspan=0>A<td>10.2<td>0.3<tr><td>10.3<td>0.3</tbody>")]
    [InlineData("<tbody><tr><td rowspan=9>A<td>10.2<td>0.3<tr><td>10.3<td>0.3</tbody>")]
    public void A_span_of_rows_ends_where_a_browser_ends_it(string rows) =>
        Assert.Equal(["A", "A", "B"], Reading.Of(Page("", rows)).Rows.Select(row => row.Label));

    [Fact]
    public void A_whole_number_that_spans_rows_may_be_a_label_but_not_a_value()
    {
        Assert.Empty(Reading.Of(Page("", "<tr><td rowspan=2>7<td>10.2<td>0.3<tr><td>10.3<td>0.2")).Faults);
        Reading.Of(Page("", "<tr><td>A<td rowspan=2>10<td>0.3<tr><td>A2<td>0.2")).AssertRefused("skipRows", "row 3");
    }

    [Fact]
    public void A_rule_that_cannot_be_tested_and_may_strike_a_row_is_a_doubt() =>
        Assert.Equal(
            nameof(DoubtRule.ConditionalFormat),
            Assert
                .Single(
                    Reading
                        .Of(Page("tr:last-child { text-decoration: line-through }", "<tr><td>A<td>10.2<td>0.3"))
                        .Table.Doubts
                )
                .Rule
        );

    [Fact]
    public void A_long_table_under_a_long_style_sheet_is_read()
    {
        var css = string.Concat(Enumerable.Range(0, 500).Select(i => $".frame{i} * {{ display: none }}"));
        Assert.Equal(5_001, Reading.Of(Page(css, Repeat("<tr><td>A<td>10.2<td>0.3", 5_000))).Rows.Count);
    }

    [Fact]
    public void Nesting_and_the_work_of_a_style_sheet_are_limited()
    {
        Reading.Of(Page("", Repeat("<b>", 10_001))).AssertRefused("file", "10000 deep");
        Assert.True(Reading.Of(Page("i b b b b b b b { display: none }", Repeat("<b>", 200))).Faults[0].TooLarge);
    }

    private static string Page(string css, string rows) =>
        $"<table class=results><tr><th>Lab<th>Value<th>Uncertainty{rows}<tr><td>B<td>10.4<td>0.3</table><style>{css}</style>";
}
