using System.Globalization;

namespace CommonMean.Tests;

/// <summary>Values with more digits than a double has. The expected figures come from <see cref="decimal"/>.</summary>
public class DigitTests
{
    private const decimal Offset = 1e20m;

    public static TheoryData<int> Seeds => Sets.Seeds(20);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Adding_1e20_changes_only_the_leading_digits_for_every_method(int seed)
    {
        var near = Sets.Analyze(Shifted(seed, 0), Sets.QuickMethods);
        var far = Sets.Analyze(Shifted(seed, Offset), Sets.QuickMethods);

        Assert.Equal(near.Estimates.Select(e => e.Method), far.Estimates.Select(e => e.Method));
        Assert.Equal(near.Warnings.Select(w => w.Code), far.Warnings.Select(w => w.Code));
        Close.Relative(near.Consistency!.ChiSquare, far.Consistency!.ChiSquare, 1e-12);
        foreach (var (expected, actual) in near.Estimates.Zip(far.Estimates))
        {
            var (id, u) = (expected.Method.Id, expected.Uncertainty);
            Close.Within(expected.Value, LessOffset(actual.ExactValue), 1e-6 * u, id);
            Close.Within(expected.Lower, LessOffset(actual.ExactLower), 1e-6 * u, id);
            Close.Within(expected.Upper, LessOffset(actual.ExactUpper), 1e-6 * u, id);
            Close.Relative(u, actual.Uncertainty, 1e-9, id);
            Assert.Null(expected.ExactValue);
        }

        var digits = near.Result.Concise.Replace(".", "").TrimStart('0');
        Assert.Matches($@"^1\.0{{15,}}{System.Text.RegularExpressions.Regex.Escape(digits)}e20$", far.Result.Concise);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_diagnostics_keep_the_digits_too(int seed)
    {
        var (near, far) = (Sets.Of(Shifted(seed, 0)), Sets.Of(Shifted(seed, Offset)));

        var rests = EstimatorService
            .FindOutliers(near)
            .Value.LeaveOneOut.Zip(EstimatorService.FindOutliers(far).Value.LeaveOneOut);
        var degrees = EstimatorService
            .CompareToReference(near)
            .Value.Unilateral.Zip(EstimatorService.CompareToReference(far).Value.Unilateral);

        Assert.All(rests, pair => Close.Within(pair.First.Value, LessOffset(pair.Second.ExactValue), 1e-5));
        Assert.All(degrees, pair => Close.Within(pair.First.Zeta, pair.Second.Zeta, 1e-11));
    }

    [Fact]
    public void Readings_intervals_and_logarithms_keep_the_digits()
    {
        Measurement[] measurements =
        [
            Measurement.FromReadings([Written(Offset + 1), Written(Offset + 3)]).Value,
            Measurement
                .FromInterval(Written(Offset + 5), Written(Offset + 3.040036m), Written(Offset + 6.959964m))
                .Value,
        ];

        foreach (var transform in Enum.GetValues<Transform>())
        {
            var set = MeasurementSet.Prepare(measurements, new() { Transform = transform }).Value;
            Assert.Equal(
                "1.0000000000000000000350(71)e20",
                EstimatorService.Analyze(set).Value.By("classical").Concise
            );
        }
    }

    [Fact]
    public void A_precise_blunder_does_not_take_the_digits_of_the_rest()
    {
        Measurement[] measurements =
        [
            new(Written(1.0m), 0.1),
            new(Written(1.1m), 0.1),
            new(Written(1.2m), 0.1),
            new(Written(Offset), 1e-6),
        ];

        var analysis = Sets.Analyze(measurements);

        Close.Relative(1.15, analysis.By("median").Value, 1e-14);
        Assert.Contains(analysis.Warnings, warning => warning.Code == "precision-limit");
    }

    [Theory]
    [InlineData("1.2075070393433378", 1.8e-17, true)]
    [InlineData("1.207507039343337800", 1.8e-17, false)]
    [InlineData("429228004229873.0", 0.2, false)]
    [InlineData("1.00000000000000000000000000000000000012", 3e-38, true)]
    public void Digits_that_stop_short_of_the_uncertainty_get_a_warning(string value, double uncertainty, bool warns)
    {
        var analysis = Sets.Analyze([new Measurement(ExactNumber.Parse(value), uncertainty)]);

        Assert.Equal(warns, analysis.Warnings.Any(warning => warning.Code == "precision-limit"));
    }

    [Theory]
    [InlineData(" +001.5 ", "1.5")]
    [InlineData("-.5e-2", "-0.005")]
    [InlineData("12345678901234567890123e2", "1234567890123456789012300")]
    [InlineData("1.234567890123456789e-100", "1.234567890123456789e-100")]
    [InlineData("1.0e-99999999999999999999", "0")]
    [InlineData("0.000000000000e99999999999", "0")]
    public void A_number_is_written_back_with_its_value(string text, string written) =>
        Assert.Equal(written, ExactNumber.Parse(text).ToString());

    private static ExactNumber Written(decimal number) =>
        ExactNumber.Parse(number.ToString(CultureInfo.InvariantCulture));

    private static double LessOffset(ExactNumber? number) =>
        (double)(decimal.Parse(number!.Value.ToString(), CultureInfo.InvariantCulture) - Offset);

    private static Measurement[] Shifted(int seed, decimal offset) =>
        Array.ConvertAll(Sets.Ordinary(seed), m => new Measurement(
            Written(offset + Math.Round((decimal)m.Value + 20, 5)),
            m.UncertaintyPlus,
            m.UncertaintyMinus
        )
        {
            DegreesOfFreedom = m.DegreesOfFreedom,
        });
}
