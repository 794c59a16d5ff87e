using static CommonMean.Tables.Tests.Documents;

namespace CommonMean.Tables.Tests;

/// <summary>Every column exists and has its name, however the header is laid out.</summary>
public class HeaderRowTests
{
    [Theory]
    [InlineData("xlsx")]
    [InlineData("ods")]
    [InlineData("html")]
    [InlineData("latex")]
    public void A_column_to_the_right_of_the_last_header_is_audited_and_can_be_named(string format)
    {
        var file = In(format, ["lab", "x", "u"], ["A", "15.0", "0.8"], ["B", "14.4", "1.2", "withdrawn"]);

        Assert.Equal("exclude", Assert.Single(Reading.Of(file).Table.Doubts).Parameter);
        var rows = Reading.Of(file, Reading.Defaults.With(Role.Exclude, "4=withdrawn")).Rows;
        Assert.Equal([true, false], rows.Select(row => row.Included));
    }

    [Theory]
    [InlineData("xlsx")]
    [InlineData("csv")]
    public void A_name_may_stand_in_the_upper_row_of_a_header_alone(string format)
    {
        var file = In(
            format,
            ["Lab", "Pb", "", "Cd", "", "Status"],
            ["", "x", "u", "x", "u", ""],
            ["A", "41.2", "1", "3.05", "0.2", "ok"],
            ["B", "42", "1.6", "3.1", "0.2", "ok"],
            ["D", "47", "1.2", "3.9", "0.1", "withdrawn"]
        );
        var all = Reading.Defaults with { Value = "all", Strict = true };

        Assert.Contains("'Status'", Reading.Of(file, all).Faults[0].Message);
        var reading = Reading.Of(file, all.With(Role.Exclude, "Status=withdrawn"));
        Assert.Equal(["Pb", "Cd"], reading.Sets.Select(set => set.Name));
        Assert.All(reading.Sets, set =>
            Assert.Equal(["A", "B"], set.Rows.Where(row => row.Included).Select(row => row.Label))
        );
    }

    [Theory]
    [InlineData("Na")]
    [InlineData("Nd")]
    public void An_element_whose_symbol_also_means_missing_may_head_a_column(string symbol)
    {
        var text = $"lab,{symbol},u({symbol}),Ca,u(Ca)\nA,15.0,0.8,3.1,0.2\nB,14.4,1.2,3.3,0.2\n";
        var reading = Reading.Of(text, Reading.Defaults with { Value = "all" });

        Assert.Empty(reading.Faults);
        Assert.Equal([symbol, "Ca"], reading.Sets.Select(set => set.Name));
    }

    [Fact]
    public void A_first_row_of_missing_numbers_is_still_a_fault() =>
        Reading.Of("A,Na,Na\nB,15.0,0.8\nC,14.4,1.2\n").AssertRefused("row 1", "not a number");
}
