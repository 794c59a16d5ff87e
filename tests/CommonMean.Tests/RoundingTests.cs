using CommonMean.Reporting;

namespace CommonMean.Tests;

public class RoundingTests
{
    [Theory]
    [InlineData(14.2124, 0.7860, "14.21 ± 0.79", "14.21(79)")]
    [InlineData(9.9996, 0.0996, "10.00 ± 0.10", "10.00(10)")]
    [InlineData(10988.05, 330.4, "10990 ± 330", "10990(330)")]
    [InlineData(6.6743e-11, 1.5e-15, "(6.67430 ± 0.00015)e-11", "6.67430(15)e-11")]
    [InlineData(14.4, 1.2, "14.4 ± 1.2", "14.4(12)")]
    [InlineData(2.675, 0.125, "2.68 ± 0.13", "2.68(13)")]
    [InlineData(-1.005, 0.285, "-1.01 ± 0.29", "-1.01(29)")]
    [InlineData(-0.04, 1.2, "0.0 ± 1.2", "0.0(12)")]
    [InlineData(3, 996, "0 ± 1000", "0(1000)")]
    [InlineData(0.001, 0.00002, "0.001000 ± 0.000020", "0.001000(20)")]
    [InlineData(9.9996e-4, 1e-5, "(1.000 ± 0.010)e-3", "1.000(10)e-3")]
    [InlineData(1000000002, 0.8165, "(1.00000000200 ± 0.00000000082)e9", "1.00000000200(82)e9")]
    [InlineData(0, 3.162e-9, "(0.0 ± 3.2)e-9", "0.0(32)e-9")]
    [InlineData(1e-300, 1e300, "(0.0 ± 1.0)e300", "0.0(10)e300")]
    [InlineData(198.29, 0, "198.29 ± 0", "198.29(0)")]
    [InlineData(500, 0, "500 ± 0", "500(0)")]
    [InlineData(0, 0, "0 ± 0", "0(0)")]
    [InlineData(2.5e20, 0, "(2.5 ± 0)e20", "2.5(0)e20")]
    public void Gum_keeps_two_digits(double value, double uncertainty, string text, string concise) =>
        Assert.Equal(new RoundedText(text, concise), RoundedText.Of(value, uncertainty, Rounding.Gum));

    [Theory]
    [InlineData(0.827, 0.119, "0.83 ± 0.12")]
    [InlineData(0.827, 0.3549, "0.83 ± 0.35")]
    [InlineData(0.827, 0.355, "0.8 ± 0.4")]
    [InlineData(0.827, 0.9499, "0.8 ± 0.9")]
    [InlineData(0.827, 0.95, "0.8 ± 1.0")]
    [InlineData(1234.5, 47, "1230 ± 50")]
    public void Pdg_looks_at_three_leading_digits(double value, double uncertainty, string text) =>
        Assert.Equal(text, RoundedText.Of(value, uncertainty, Rounding.Pdg).Text);
}
