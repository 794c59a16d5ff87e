using System.Globalization;
using MathNet.Numerics.Distributions;

namespace CommonMean.Tests;

public class QHampelTests
{
    // The six differences of 0, 1, 2 and 3 are 1, 1, 1, 2, 2, 3. So G(1) is a quarter, and s* = 1/(√2·Φ⁻¹(0.625)).
    [Theory]
    [InlineData("0", 1)]
    [InlineData("0", 0.1)]
    [InlineData("7000", 0.1)]
    [InlineData("429228004229873000", 0.1)]
    public void Differences_that_are_equal_in_decimals_are_one_step(string offset, double step)
    {
        var start = decimal.Parse(offset, CultureInfo.InvariantCulture);
        var values = Enumerable
            .Range(0, 4)
            .Select(i => (start + i * (decimal)step).ToString(CultureInfo.InvariantCulture));

        var result = Estimate(values.Select(value => ExactNumber.Parse(value)));

        var deviation = step / (Math.Sqrt(2) * Normal.InvCDF(0, 1, 0.625));
        Close.Relative(1.25 * deviation / 2, result.Uncertainty, 1e-10);
        Close.Relative(1.5 * step, (result.ExactValue ?? result.Value).Minus(ExactNumber.Parse(offset)), 1e-6);
    }

    // Of 0, 0 and 1, F(0) is 1/3 and G(1) is 2/3. So G⁻¹(1/2) is 3/4, and Φ⁻¹ is taken at 3/4.
    [Fact]
    public void Equal_values_move_both_quantiles()
    {
        var result = Estimate([0, 0, 1]);

        Close.Relative(0.75 / (Math.Sqrt(2) * Normal.InvCDF(0, 1, 0.75)), result.Details.Values.Single(), 1e-12);
        Close.Relative(1 / 3.0, result.Value, 1e-12);
    }

    [Theory]
    [InlineData(1e3)]
    [InlineData(1e15)]
    public void A_far_value_has_no_weight(double blunder) =>
        Close.Relative(10.14, Estimate([9.7, 10.0, 10.1, 10.3, 10.6, blunder]).Value, 1e-12);

    [Fact]
    public void It_finds_the_mean_and_deviation_of_normal_values_among_blunders()
    {
        var quantiles = Enumerable.Range(0, 490).Select(i => Normal.InvCDF(50, 2, (i + 0.5) / 490));
        var blunders = Enumerable.Range(0, 10).Select(i => 100.0 + 10 * i);

        var result = Estimate(quantiles.Concat(blunders).Select(ExactNumber.FromDouble));

        // The blunders take 4% of the pairs, which raises the quartile of the differences by as much.
        Close.Within(50, result.Value, 1e-9);
        Close.Relative(2 * 1.04, result.Details.Values.Single(), 0.01);
    }

    private static Estimate Estimate(IEnumerable<ExactNumber> values)
    {
        var set = MeasurementSet
            .Prepare(values.Select(Measurement.WithoutUncertainty), new() { Unweighted = true })
            .Value;
        return EstimatorService
            .Analyze(set, new() { Headline = MethodCatalogue.Get("qHampel"), Methods = [] })
            .Value.Result;
    }
}
