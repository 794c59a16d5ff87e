using System.Globalization;
using MathNet.Numerics.LinearAlgebra;
using static CommonMean.Tests.Linear.Fits;

namespace CommonMean.Tests.Linear;

/// <summary>What holds for every subgroup, trend and adjustment, by every method.</summary>
public class LinearPropertyTests
{
    public static TheoryData<int> Seeds => Sets.Seeds(12);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void One_quantity_gives_the_common_mean_by_every_method(int seed)
    {
        var measurements = Random(seed).Select(m => m with { Quantity = "q" }).ToArray();
        var setOptions = OptionsOf(seed) with { Transform = seed % 3 == 0 ? Transform.Log : Transform.None };
        var options = EveryMethod with { SharedUncertainty = seed % 4 / 10.0 };

        var mean = EstimatorService.Analyze(Set(measurements, setOptions), options).Value;
        var adjusted = Adjust(measurements, new() { Analysis = options }, setOptions).Value;

        AssertSame(mean.Estimates, adjusted.Quantities[0].Value.Estimates);
        foreach (var (expected, actual) in mean.Measurements.Zip(adjusted.Measurements))
            Close.Within(expected.NormalizedResidual!.Value, actual.NormalizedResidual!.Value, 1e-10);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_order_changes_nothing(int seed) =>
        AssertEquivariant(seed, all => [.. all[..2], .. all[2..].Reverse()]);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void An_excluded_measurement_changes_nothing(int seed) =>
        AssertEquivariant(seed, all => [all[0].With(1e6, 1e-6) with { Included = false }, .. all]);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_change_of_unit_scales_every_figure(int seed)
    {
        var factor = new[] { 1e-250, 3.7e-9, 6.1e250 }[seed % 3];
        AssertEquivariant(seed, all => [.. all.Select(m => m.With(m.Value * factor, m.Uncertainty * factor))], factor);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void An_offset_that_fills_34_digits_moves_the_values_and_nothing_else(int seed)
    {
        const string Leading = "1234567890123456789012";
        var offset = ExactNumber.Parse($"{Leading}00");
        AssertEquivariant(seed, all => [.. all.Select(m => m.With(Moved(m.Value), m.Uncertainty))], offset: offset);

        static ExactNumber Moved(double value) =>
            ExactNumber.Parse(Leading + value.ToString("00.0000000000", CultureInfo.InvariantCulture));
    }

    [Theory]
    [InlineData(2_000, 1)]
    [InlineData(2_460_000.5, 2)]
    [InlineData(2_460_000.5, 3)]
    [InlineData(1_700_000_000, 3)]
    public void A_year_or_a_Julian_date_as_the_covariate_loses_no_digits(double epoch, int degree)
    {
        var near = Random(4);
        var options = new TrendOptions { Analysis = EveryMethod, Degree = degree };

        var expected = EstimatorService.FitTrend(Set(near), options with { Origin = 3 }).Value;
        var far = Set(near.Select(m => m with { Covariate = m.Covariate + epoch }));
        var actual = EstimatorService.FitTrend(far, options with { Origin = epoch + 3 }).Value;

        foreach (var (before, after) in expected.Coefficients.Zip(actual.Coefficients))
        {
            AssertSame(before.Estimates, after.Estimates);
            Close.Relative(before.Result.Value, after.Result.Value, 1e-13);
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_origin_changes_neither_the_slope_nor_a_prediction_nor_a_test(int seed)
    {
        var set = Set(Random(seed), OptionsOf(seed));
        var options = new TrendOptions { Analysis = EveryMethod, At = [20] };

        var usual = EstimatorService.FitTrend(set, options).Value;
        var moved = EstimatorService.FitTrend(set, options with { Origin = -1e6 }).Value;

        AssertSame(usual.Coefficients[1].Estimates, moved.Coefficients[1].Estimates);
        AssertSame(usual.Predictions[0].Value.Estimates, moved.Predictions[0].Value.Estimates);
        Assert.Equal(usual.Tests, moved.Tests);
        Close.Within(0, usual.Correlation[0][1], 1e-12, "At the weighted mean of the covariate");
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_parabola_has_the_residuals_of_the_textbook_formulas(int seed)
    {
        var all = Random(seed).Select((m, i) => m with { Included = i != 1 }).ToArray();
        var correlation = OptionsOf(seed).CorrelationRules?[0].Correlation ?? 0;
        var covariance = Matrix<double>.Build.Dense(all.Length, all.Length, Covariance);
        var design = Matrix<double>.Build.Dense(all.Length, 3, (i, k) => Math.Pow(all[i].Covariate!.Value, k));
        var identity = Matrix<double>.Build.DenseIdentity(all.Length);
        var included = identity.RemoveRow(1);
        var weights = included.Transpose() * (included * covariance * included.Transpose()).Inverse() * included;
        var leftOver =
            identity - design * (design.Transpose() * weights * design).Inverse() * design.Transpose() * weights;
        var residuals = leftOver * Vector<double>.Build.DenseOfEnumerable(all.Select(m => m.Value));
        var variances = (leftOver * covariance * leftOver.Transpose()).Diagonal();

        var report = EstimatorService.FitTrend(Set(all, OptionsOf(seed)), new() { Degree = 2 }).Value;

        foreach (var (i, actual) in report.Measurements.Index())
        {
            Close.Within(residuals[i], actual.Residual!.Value, 1e-8);
            Close.Relative(Math.Sqrt(variances[i]), actual.ResidualUncertainty!.Value, 1e-8);
        }

        double Covariance(int i, int j) =>
            all[i].Uncertainty
            * all[j].Uncertainty
            * (i == j ? 1 : correlation * (all[i].Label == all[j].Label ? 1 : 0));
    }

    private static void AssertEquivariant(
        int seed,
        Func<Measurement[], Measurement[]> change,
        double factor = 1,
        ExactNumber offset = default
    )
    {
        var before = Figures(Random(seed), OptionsOf(seed));
        var after = Figures(change(Random(seed)), OptionsOf(seed));

        foreach (var (expected, actual) in before.Values.Zip(after.Values))
            AssertSame(expected.Estimates, actual.Estimates, factor, offset);
        foreach (var (expected, actual) in before.Differences.Zip(after.Differences))
            AssertSame(expected.Estimates, actual.Estimates, factor);
        foreach (var (expected, actual) in before.Tests.Zip(after.Tests))
            Close.Relative(expected.PValue, actual.PValue, 1e-6, expected.Method.Id);
    }

    private static (EstimatedValue[] Values, EstimatedValue[] Differences, MethodTest[] Tests) Figures(
        Measurement[] measurements,
        SetOptions options
    )
    {
        var set = Set(measurements, options);
        var subgroups = EstimatorService.CompareSubgroups(set, new() { Analysis = EveryMethod }).Value;
        var trend = EstimatorService
            .FitTrend(
                set,
                new()
                {
                    Analysis = EveryMethod,
                    Degree = 2,
                    At = [3],
                }
            )
            .Value;
        DerivedQuantity difference = new("a − b", new Dictionary<string, double> { ["a"] = 1, ["b"] = -1 });
        var adjusted = Adjust(
            measurements.Select(m => m with { Quantity = m.Subgroup }),
            new() { Analysis = EveryMethod, Derived = [difference] },
            options
        ).Value;

        // The two questions have the same model.
        AssertSame(subgroups.Differences[0].Difference.Estimates, adjusted.Derived[0].Value.Estimates);
        return (
            [
                subgroups.Overall,
                subgroups.Subgroups[1].Mean,
                trend.Coefficients[0],
                trend.Predictions[0].Value,
                adjusted.Quantities[1].Value,
            ],
            [subgroups.Differences[0].Difference, trend.Coefficients[1], trend.Coefficients[2]],
            [.. subgroups.Tests, .. trend.Tests]
        );
    }
}
