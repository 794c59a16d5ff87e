using CommonMean.Tables.Sources.Text;

namespace CommonMean.Tables.Tests;

/// <summary>Fixed widths, evaluators' lists, sideways tables among other lines, and padded gzip.</summary>
public class PlainTextTests
{
    private static readonly TableOptions Sideways = Reading.Defaults with { Transpose = true };

    [Theory]
    [InlineData("mm dd value error\n 3  9  15.0  0.8\n 3 10  14.4  1.2\n11  1-114.4  1.1\n", "2,3,6,5")]
    [InlineData(
        "lab   T     value  error\nA     20.5   15.0    0.8\nB            14.4    1.2\nC     21.5 -114.4    1.1\n",
        "1,9,7,7"
    )]
    public void Widths_are_suggested_where_cells_touch_or_are_blank(string text, string widths)
    {
        Assert.Equal($"widths={widths}", Reading.Of(text).Faults[0].Suggestions[0].Key);

        var options = Reading.Defaults with { Widths = FieldWidths.Parse(widths) };
        var reading = Reading.Of(text, options);
        reading.AssertHolds((15, 0.8), (14.4, 1.2), (-114.4, 1.1));
        Assert.Equal(widths, ReadingParameters.Of(reading.Table.Layout, options)["widths"]);
    }

    [Fact]
    public void Widths_are_not_suggested_for_lines_that_do_not_line_up()
    {
        var fault = Reading.Of("t value error\n1 15.0 0.8\n14.25 1.2\n100 114.4 1.1\n").Faults[0];
        Assert.DoesNotContain(fault.Suggestions, suggestion => suggestion.Parameters.ContainsKey("widths"));
    }

    [Fact]
    public void Widths_cut_no_title_and_lose_no_end_of_a_line()
    {
        var options = Reading.Defaults with { Widths = FieldWidths.Parse("1,4") };
        Reading.Of("A15.00.8\nB14.41.2\n", options).AssertHolds((15, 0.8), (14.4, 1.2));
        Reading.Of("Errors are 2σ\nA15.00.8\nB14.41.2\n", options).AssertRefused("coverageFactor", "Errors are 2σ");
    }

    [Theory]
    [InlineData("")]
    [InlineData("2,0")]
    [InlineData("2,-3")]
    [InlineData("2;3")]
    [InlineData("99999999")]
    public void Widths_are_positive_whole_numbers(string text) => Assert.Null(FieldWidths.Parse(text));

    [Fact]
    public void An_evaluator_s_list_has_sets_names_and_last_digits()
    {
        var reading = Reading.Of(
            "Title=Half-life\n#old\n1990Ab01: 1.234 56 #a: b\n\n1.30(4)\n#2001Cd02: 7.9 50\n*new\nTitle=Half-life\nA: B: 12.2(-3+10)\n13 2\n*new\n5.5E3 2\n"
        );

        Assert.Empty(reading.Faults);
        Assert.Empty(reading.Table.Doubts);
        Assert.Equal(["Half-life", "Half-life (set 2)", "Set 3"], reading.Sets.Select(set => set.Name));
        Assert.Equal(
            [
                (3, "1990Ab01", 1.234, 0.056, 0.056),
                (5, null, 1.3, 0.04, 0.04),
                (9, "A: B", 12.2, 1, 0.3),
                (10, null, 13, 2, 2),
                (12, null, 5500, 200, 200),
            ],
            reading
                .Sets.SelectMany(set => set.Rows)
                .Select(row => (row.Number, row.Label, row.Value, row.Plus, row.Minus))
        );
    }

    [Fact]
    public void A_broken_line_of_a_list_is_a_fault() =>
        Reading.Of("Title=T\nA: 4.20(15)\nB: 4.31 12\nC: about 4\n").AssertRefused("row 4", "about 4");

    [Fact]
    public void A_plain_table_whose_labels_end_in_a_colon_is_no_list() =>
        Reading.Of("A: 115.5 1\nB: 114.4 2\n").AssertHolds((115.5, 1), (114.4, 2));

    [Theory]
    [InlineData(
        "TITLE width\nCOUNT 2 in all\nNAME one two\nVALUE 15.0 14.4\nError 0.8 1.2\nPAIR one two 0.0 none 0.5\n"
    )]
    [InlineData("date,2024\nNAME,one,two,three\nVALUE,15.0,14.4,14.9\nError,0.8,1.2,1.1\nchecked by,me\n")]
    public void The_lines_round_a_sideways_table_are_notes(string text)
    {
        var rows = Reading.Of(text, Sideways).Rows;
        Assert.Equal(
            [("one", 15, 0.8), ("two", 14.4, 1.2)],
            rows.Take(2).Select(row => (row.Label, row.Value, row.Plus))
        );
    }

    [Fact]
    public void A_header_that_names_a_pair_starts_a_table_even_without_a_gap()
    {
        const string Text = "J,errJ\n0.00512,0.00002\nR,errR\n15.0,0.8\n14.4,1.2\n";
        Assert.Contains("skipRows=1-2", Reading.Of(Text).Faults[0].Suggestions.Select(suggestion => suggestion.Key));
        Reading
            .Of(Text, Reading.Defaults with { SkipRows = RowRanges.Parse("1-2") })
            .AssertHolds((15, 0.8), (14.4, 1.2));
    }

    [Fact]
    public void A_header_may_look_like_a_broken_number_if_its_uncertainty_names_it() =>
        Reading.Of("8/2,s[8/2]\n15.0,0.8\n14.4,1.2\n").AssertHolds((15, 0.8), (14.4, 1.2));

    [Fact]
    public void A_short_row_of_uncertainties_is_not_taken_for_a_note() =>
        Reading.Of("value 15.0 14.4\nstat 0.8 1.2\nsyst 0.5\n", Sideways).AssertRefused("file", "2 in row 3");

    [Fact]
    public void A_factor_in_a_line_below_a_sideways_table_is_heard() =>
        Reading.Of("value 15.0 14.4 14.9\nu 0.8 1.2 1.1\nk 2\n", Sideways).AssertRefused("coverageFactor", "k 2");

    [Fact]
    public void A_sparse_line_of_exclusions_stays_in_a_sideways_table() =>
        Assert.Equal(
            [false, true, true],
            Reading.Of("excluded,yes,,\nvalue,15.0,14.4,14.9\nu,0.8,1.2,1.1", Sideways).Rows.Select(row => row.Included)
        );

    [Theory]
    [InlineData(0, 1)]
    [InlineData(300, 512)]
    [InlineData(70_000, 100_000)]
    public void Zeros_after_a_gzip_file_are_padding_but_do_not_mend_one_that_is_cut(int emptyLines, int zeros)
    {
        var file = Packages.Gzip("15.0,0.8\n14.4,1.2" + new string('\n', emptyLines));
        Reading.Of([.. file, .. new byte[zeros]]).AssertHolds((15, 0.8), (14.4, 1.2));
        Reading.Of([.. file[..^6], .. new byte[zeros]]).AssertRefused("file", "cut short");
        Reading.Of([.. file, .. new byte[zeros], 1]).AssertRefused("file", "cut short");
    }
}
