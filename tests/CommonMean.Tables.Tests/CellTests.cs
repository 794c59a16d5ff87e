namespace CommonMean.Tables.Tests;

/// <summary>The notations in which one cell gives a value and its uncertainty.</summary>
public class CellTests
{
    [Theory]
    [InlineData("4.6 +0.5 -0.3", 4.6, 0.5, 0.3)]
    [InlineData("4.6 −0.3 +0.5", 4.6, 0.5, 0.3)]
    [InlineData("4.6 +0.5/-0.3", 4.6, 0.5, 0.3)]
    [InlineData("4.2(+4-2)", 4.2, 0.4, 0.2)]
    [InlineData("4.2 (+0.4, -0.2)", 4.2, 0.4, 0.2)]
    [InlineData("4.21 +4-2", 4.21, 0.04, 0.02)]
    [InlineData("$8.1^{+0.8}_{-0.5}$", 8.1, 0.8, 0.5)]
    [InlineData(@"8.1_{-0.5}^{+0.8} \times 10^{3}", 8100, 800, 500)]
    [InlineData("(8.1 +0.8 -0.5)e3", 8100, 800, 500)]
    [InlineData("8.15E+3 6", 8150, 60, 60)]
    [InlineData("432.6 6", 432.6, 0.6, 0.6)]
    [InlineData("15.0 ± 0.8 mg/kg", 15, 0.8, 0.8)]
    [InlineData("4.221 K ± 3 mK", 4.221, 0.003, 0.003)]
    [InlineData("15.0(8)*", 15, 0.8, 0.8)]
    [InlineData("15.0† ± 0.8", 15, 0.8, 0.8)]
    [InlineData("15.0 ± 0.8a", 15, 0.8, 0.8)]
    [InlineData("15.0 ± 0.8 [12]", 15, 0.8, 0.8)]
    [InlineData("15.0 (±0.8)", 15, 0.8, 0.8)]
    [InlineData("20 (5%)", 20, 1, 1)]
    [InlineData("1.5*10^1 ± 0.8", 15, 0.8, 0.8)]
    public void A_cell_gives_a_value_and_two_sides(string cell, double value, double plus, double minus)
    {
        var row = Read(cell);
        Assert.Equal(value, row.Value);
        Close.Relative(plus, row.Plus, 1e-14);
        Close.Relative(minus, row.Minus, 1e-14);
    }

    [Theory]
    [InlineData("3.42 ± 0.03 ± 0.04", "component 1", "component 2")]
    [InlineData("3.42(3)(4)", "component 1", "component 2")]
    [InlineData("3.42 ± 0.03 (stat) ± 0.04 (syst.)", "stat", "syst")]
    [InlineData(@"$3.42 \pm 0.03_{\rm stat} \pm 0.04_{\rm sys}$", "stat", "sys")]
    [InlineData("(342 ± 3 ± 4)×10⁻²", "component 1", "component 2")]
    public void A_cell_gives_components(string cell, string first, string second) =>
        Assert.Equal([new(first, 0.03, 0.03), new TableComponent(second, 0.04, 0.04)], Read(cell).Form!.Components);

    [Theory]
    [InlineData("879.6 (878.0 to 881.2)", 878, 881.2, 0.95)]
    [InlineData("879.6 [878.0, 881.2]", 878, 881.2, 0.95)]
    [InlineData("879.6 (878.0–881.2)", 878, 881.2, 0.95)]
    [InlineData("879.6 (90% CI 878.0-881.2)", 878, 881.2, 0.9)]
    [InlineData("-0.4 (-0.9 to -0.1)", -0.9, -0.1, 0.95)]
    [InlineData("879,6 (878,0; 881,2)", 878, 881.2, 0.95)]
    public void A_cell_gives_an_interval(string cell, double lower, double upper, double level)
    {
        var interval = Read(cell).Form!.Interval!;
        Assert.Equal(
            (lower, upper, level),
            (interval.Lower.ToDouble(), interval.Upper.ToDouble(), interval.Level!.Value)
        );
    }

    [Theory]
    [InlineData("28.2 ± 0.1 (0.3)")]
    [InlineData("28.2 ± 0.1/0.2/0.3")]
    [InlineData("4.6 +0.5")]
    [InlineData("4.6 +0.5 +0.3")]
    [InlineData("15.0 g ± 0.8 K")]
    [InlineData("15.0 ± 0.8 million")]
    [InlineData("10³ ± 5")]
    public void An_unclear_cell_is_a_fault_of_its_row(string cell) =>
        Reading.Of($"lab|value\nA|15.0 ± 0.8\nB|{cell}").AssertRefused("row 3", $"'{cell}'");

    [Fact]
    public void Last_digits_after_three_decimals_are_not_a_digit_group() =>
        Reading.Of("lab,value\nA,12.35 6\nB,12.345 16").AssertHolds((12.35, 0.06), (12.345, 0.016));

    [Theory]
    [InlineData("T (K),u (mK)\n4.221,3", 0.003)]
    [InlineData("value (µg/kg),u (ng/kg)\n4.221,3", 0.003)]
    [InlineData("Age (Ma),error (ka)\n4.221,3", 0.003)]
    [InlineData("value,u (mK),unit\n4.221,3,K", 0.003)]
    [InlineData("value,u\n4.221 K,3 mK", 0.003)]
    public void A_prefix_is_converted(string text, double uncertainty) =>
        Reading.Of(text).AssertHolds((4.221, uncertainty));

    [Fact]
    public void The_prefix_of_a_squared_unit_is_not_converted_as_a_plain_one() =>
        Reading.Of("value (m²),u (cm²)\n4.221,3").AssertRefused("uncertaintyScale", "'cm²'");

    [Theory]
    [InlineData("0")]
    [InlineData("-99")]
    public void An_uncertainty_that_stands_for_none_is_skipped_on_request(string cell) =>
        Reading
            .Of($"value,u\n15,0.8\n14,{cell}", Reading.Defaults with { SkipIncomplete = true })
            .AssertHolds((15, 0.8));

    private static TableRow Read(string cell) => Assert.Single(Reading.Of($"lab|value\nA|{cell}").Rows);
}
