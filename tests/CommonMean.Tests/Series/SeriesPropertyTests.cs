using CommonMean.Numerics;
using CommonMean.Series;
using static CommonMean.Tests.Series.Simulated;

namespace CommonMean.Tests.Series;

/// <summary>What must not change a series, and how its work is bounded.</summary>
public class SeriesPropertyTests
{
    private static readonly SeriesOptions FromA = new() { ReferenceLabel = "A" };

    private readonly List<Measurement> all = Days(80, seed: 1, Five);

    [Fact]
    public void The_order_does_not_matter() => AssertSame(all.Combine(), all.OrderBy(one => one.Uncertainty).Combine());

    [Theory]
    [InlineData(1e-150)]
    [InlineData(0.37)]
    [InlineData(1e150)]
    public void The_unit_does_not_matter(double unit) =>
        AssertSame(
            all.Combine(),
            all.Select(one => one.With(one.Value * unit, one.Uncertainty * unit)).Combine(),
            unit
        );

    [Theory]
    [InlineData(7.0)]
    [InlineData(-3e8)]
    public void A_constant_added_to_one_source_goes_into_its_offset(double constant)
    {
        var before = all.Combine(FromA);
        var after = all.Select(one => one.Label == "C" ? one.With(one.Value + constant) : one).Combine(FromA);

        Close.Within(before.Source("C").Offset + constant, after.Source("C").Offset, 1e-6);
        AssertSame(before, after, except: "C");
    }

    [Fact]
    public void Values_keep_digits_that_a_double_does_not_have()
    {
        var origin = BigDecimal.Parse("429228004229873000000");
        var before = all.Combine();
        var after = all.Select(one => one.With(Moved(one.Value))).Combine();

        foreach (var (plain, exact) in before.Quantities.Zip(after.Quantities))
            Close.Within(0, exact.Result.ExactValue!.Value.Minus(Moved(plain.Result.Value)), 1e-5);
        foreach (var (plain, exact) in before.Measurements.Zip(after.Measurements))
        {
            Close.Within(0, exact.CorrectedValue!.Value.Minus(Moved(plain.CorrectedValue!.Value.ToDouble())), 1e-5);
            Close.Within(plain.Residual!.Value, exact.Residual!.Value, 1e-8);
        }

        ExactNumber Moved(double value) => ExactNumber.Of(origin.Plus(BigDecimal.Of(value)).Round(-12));
    }

    [Fact]
    public void An_excluded_measurement_is_as_if_absent_but_has_its_residual()
    {
        var twin = all[0].With(all[0].Value + 50) with { Included = false };
        var stray = One("elsewhere", "nobody", 1) with { Included = false };

        var report = all.Append(twin).Append(stray).Combine();

        AssertSame(all.Combine(), report);
        Close.Within(report.Measurements[0].Residual!.Value + 50, report.Measurements[^2].Residual!.Value, 1e-9);
        Assert.Equal(0, report.Measurements[^2].Weight);
        Assert.Null(report.Measurements[^1].Residual);
    }

    [Fact]
    public void A_gross_blunder_leaves_no_trace_in_the_other_quantities()
    {
        var many = Days(400, seed: 3, Five);
        var withBlunder = many.Append(One("odd", "A", 1)).Append(One("odd", "B", 2)).Append(One("odd", "C", 1e15));

        var report = withBlunder.Combine();

        Assert.False(report.Quantities[^1].UsedInFit);
        foreach (var (expected, actual) in many.Combine().Quantities.Zip(report.Quantities))
            Close.Within(expected.Result.Value, actual.Result.Value, 1e-7);
    }

    [Fact]
    public void Columns_give_the_same_as_measurements()
    {
        var series = MeasurementSeries.FromColumns(
            [.. all.Select(one => one.Quantity!)],
            [.. all.Select(one => one.Label!)],
            [.. all.Select(one => one.Value)],
            [.. all.Select(one => one.Uncertainty)]
        );

        AssertSame(all.Combine(), EstimatorService.CombineSeries(series.Value).Value);
    }

    [Fact]
    public async Task One_core_gives_the_same_bits_as_all()
    {
        var many = Days(12_000, seed: 6, Five);
        var oneCore = new ConcurrentExclusiveSchedulerPair().ExclusiveScheduler;

        var alone = await Task.Factory.StartNew(() => many.Combine(), default, TaskCreationOptions.None, oneCore);

        Assert.Equal(Figures(alone), Figures(many.Combine()));

        static IEnumerable<double> Figures(SeriesReport report) =>
            report.Quantities.SelectMany(one => new[] { one.Result.Value, one.Result.Uncertainty });
    }

    [Fact]
    public void Series_of_any_shape_settle()
    {
        var random = new Random(7);
        for (var trial = 0; trial < 300; trial++)
        {
            var centres = Enumerable.Range(0, random.Next(2, 9)).Select(RandomCentre);
            var series = MeasurementSeries.Create(Days(random.Next(20, 120), trial, [.. centres])).Value;

            var outcome = EstimatorService.CombineSeries(series, new() { MinScale = trial % 2 == 0 ? 1 : 0.1 });

            Assert.DoesNotContain(outcome.Faults, fault => !fault.Message.Contains("left the fit"));
            Assert.All(outcome.Succeeded ? outcome.Value.Sources : [], one => Assert.InRange(one.Scale, 0.1, 1e6));
        }

        Centre RandomCentre(int number) =>
            new($"S{number}", Power(-2, 6), Power(-1, 2), Power(-1.5, 1.5)) { Spread = Power(0, 1) };

        double Power(double from, double to) => Math.Pow(10, from + (to - from) * random.NextDouble());
    }

    [Fact]
    public void A_source_with_most_of_the_weight_needs_few_steps_and_too_few_give_no_answer()
    {
        Centre[] centres = [new("best", 0, 2, 0.15), .. Five];
        var series = MeasurementSeries.Create(Days(3_000, seed: 8, centres)).Value;

        Assert.True(
            new SeriesAnalysis(series, new(), default) { MaxSteps = 12 }
                .Run()
                .Succeeded
        );
        var cutShort = new SeriesAnalysis(series, new(), default) { MaxSteps = 2 }.Run();
        Assert.Contains("does not settle", Assert.Single(cutShort.Faults).Message);
    }

    [Fact]
    public void The_work_is_counted_and_can_be_cancelled()
    {
        var series = MeasurementSeries.Create(Days(5_000, seed: 9, Five)).Value;
        var limited = new SeriesOptions { Analysis = new() { WorkLimit = TimeSpan.FromMilliseconds(2) } };

        Assert.Throws<WorkLimitException>(() => EstimatorService.CombineSeries(series, limited));
        Assert.Throws<OperationCanceledException>(() => EstimatorService.CombineSeries(series, null, new(true)));
        Assert.Equal(5, all.Combine(limited).Sources.Count);
    }

    private static void AssertSame(SeriesReport expected, SeriesReport actual, double unit = 1, string? except = null)
    {
        Assert.Equal(expected.Sources.Count, actual.Sources.Count);
        foreach (var source in expected.Sources)
        {
            var other = actual.Source(source.Label);
            if (source.Label != except)
                Close.Within(source.Offset, other.Offset / unit, 1e-6);
            Close.Relative(source.OffsetUncertainty, other.OffsetUncertainty / unit, 1e-6);
            Close.Relative(source.Scale, other.Scale, 1e-6);
            Close.Relative(source.Wrms!.Value, other.Wrms!.Value / unit, 1e-6);
        }

        var byName = actual.Quantities.ToDictionary(one => one.Name, one => one.Result);
        Assert.Equal(expected.Quantities.Count, byName.Count);
        foreach (var quantity in expected.Quantities)
        {
            Close.Within(quantity.Result.Value, byName[quantity.Name].Value / unit, 1e-6);
            Close.Relative(quantity.Result.Uncertainty, byName[quantity.Name].Uncertainty / unit, 1e-6);
        }
    }
}
