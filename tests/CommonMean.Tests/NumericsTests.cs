using System.Text.Json;
using CommonMean.Numerics;
using MathNet.Numerics;

namespace CommonMean.Tests;

public class NumericsTests
{
    [Fact]
    public void Student_quantiles_match_mpmath() =>
        Assert.All(Rows("student"), row =>
            Close.Relative(row[2], CoverageFactors.At(row[0]).For(row[1]), 1e-10, $"t({row[0]}, {row[1]})")
        );

    [Fact]
    public void Chi_square_quantiles_match_mpmath() =>
        Assert.All(Rows("chiSquare"), row =>
            Close.Relative(row[2], ChiSquare.Quantile(row[0], (int)row[1]), 1e-10, $"χ²({row[0]}, {row[1]})")
        );

    [Fact]
    public void Log_p_values_match_mpmath_also_where_p_underflows() =>
        Assert.All(Rows("log10Tail"), row =>
            Close.Within(
                row[2],
                ChiSquare.Tail(row[0], (int)row[1]).Log10P,
                1e-10 * (1 - row[2]),
                $"{row[0]} on {row[1]}"
            )
        );

    [Theory]
    [InlineData(0.5)]
    [InlineData(0.99)]
    [InlineData(0.9999999)]
    public void Quantiles_invert_their_distributions_across_all_degrees_of_freedom(double level)
    {
        for (var nu = 1; nu < 100_000; nu += 1 + nu / 300)
        {
            Close.Relative(
                1 - level,
                SpecialFunctions.GammaUpperRegularized(nu / 2.0, ChiSquare.Quantile(level, nu) / 2),
                1e-8,
                $"χ² on {nu}"
            );
            var t = CoverageFactors.At(level).For(nu);
            Close.Relative(
                1 - level,
                SpecialFunctions.BetaRegularized(nu / 2.0, 0.5, nu / (nu + t * t)),
                1e-8,
                $"t on {nu}"
            );
        }
    }

    [Fact]
    public void Selection_agrees_with_sorting()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 2_000; trial++)
        {
            var (count, distinct) = (random.Next(1, 200), random.Next(1, 300));
            double[] values =
            [
                .. Enumerable
                    .Range(0, count)
                    .Select(i => trial % 4 == 0 ? Math.Abs(count / 2 - i) : random.Next(distinct) - 5.0),
            ];
            double[] sorted = [.. values.Order()];
            Assert.Equal((sorted[(count - 1) / 2] + sorted[count / 2]) / 2, Selection.Median(values));
            Assert.Equal(sorted[0], Selection.Quantile(values, 0));
            Assert.Equal(sorted[^1], Selection.Quantile(values, 1));
        }
    }

    [Theory]
    [InlineData(7)]
    [InlineData(8)]
    [InlineData(517)]
    [InlineData(100_000)]
    public void Weighted_sums_match_28_digit_arithmetic(int count)
    {
        var random = new Random(count);
        decimal[] x = [.. Enumerable.Range(0, count).Select(_ => random.Next(1 << 20) / 1024m)];
        decimal[] w = [.. Enumerable.Range(0, count).Select(_ => random.Next(1, 1_000_000) / 1000m)];
        var mean = x.Zip(w, (value, weight) => value * weight).Sum() / w.Sum();

        var sums = WeightedSums.Of(Array.ConvertAll(x, decimal.ToDouble), Array.ConvertAll(w, decimal.ToDouble));

        Close.Relative((double)w.Sum(), sums.Weight, 1e-15);
        Close.Relative((double)mean, sums.Mean, 1e-15);
        Close.Relative(
            (double)x.Zip(w, (value, weight) => weight * (value - mean) * (value - mean)).Sum(),
            sums.ChiSquare,
            1e-15
        );
    }

    private static double[][] Rows(string table) =>
        JsonDocument
            .Parse(File.ReadAllText(Repository.PathTo("tests/Data/quantiles.json")))
            .RootElement.GetProperty(table)
            .Deserialize<double[][]>()!;
}
