using CommonMean.Numerics;

namespace CommonMean.Tests;

/// <summary>The kinds of wrong answer that release 1.0 gave, over the whole catalogue.</summary>
public class CorrectionTests
{
    public static TheoryData<int> Seeds => Sets.Seeds(60);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_shared_uncertainty_only_widens_and_vanishes_without_a_trace(int seed)
    {
        // A far blunder puts a bootstrap's mean outside its own interval.
        Measurement[] measurements = [.. Sets.Random(seed, 6), new(seed % 2 == 0 ? 1e4 : -1e4, 1)];
        var options = Sets.QuickMethods with { Methods = [.. MethodCatalogue.All.Where(m => m.Id != "rajeval")] };
        var plain = Sets.Analyze(measurements, options);
        var tiny = Sets.Analyze(measurements, options with { SharedUncertainty = 1e-9 });
        var large = Sets.Analyze(measurements, options with { SharedUncertainty = 3 });

        foreach (var (without, barely, widened) in plain.Estimates.Zip(tiny.Estimates, large.Estimates))
        {
            Close.Within(without.Lower, barely.Lower, 3e-9, $"{without.Method} lower");
            Close.Within(without.Upper, barely.Upper, 3e-9, $"{without.Method} upper");
            Assert.InRange(without.Lower - widened.Lower, 0, 3 * 1.96);
            Assert.InRange(widened.Upper - without.Upper, 0, 3 * 1.96);
        }

        Assert.Equal(plain.Warnings, large.Warnings);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Limited_weights_leave_a_consistent_set_alone(int seed)
    {
        var measurements = Sets.Random(seed).Select(m => new Measurement(m.Value / 100, m.Uncertainty)).ToArray();
        var (mean, sigma, chiSquare) = Sets.PlainSums(measurements);

        var estimate = Sets.Estimate("limitedWeights", measurements);

        Close.Within(mean, estimate.Value, 1e-9 * sigma);
        Close.Relative(
            sigma * Math.Sqrt(Math.Max(1, chiSquare / (measurements.Length - 1))),
            estimate.Uncertainty,
            1e-9
        );
    }

    [Fact]
    public void The_pdg_mean_is_a_fixed_point_however_unequal_the_sides_are()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 3_000; trial++)
        {
            Measurement[] measurements =
            [
                .. Enumerable
                    .Range(0, random.Next(2, 5))
                    .Select(_ => new Measurement(20 * random.NextDouble(), Side(), Side())),
            ];

            var mean = Sets.Estimate("pdg", measurements).Value;

            var facing = Array.ConvertAll(measurements, m => new Measurement(m.Value, UncertaintyFacing(m, mean)));
            Close.Within(Sets.PlainSums(facing).Mean, mean, 1e-8);
        }

        double Side() => Math.Pow(10, 1.5 * random.NextDouble() - 0.5);

        static double UncertaintyFacing(Measurement m, double mean)
        {
            var share = (mean - m.Value + m.UncertaintyMinus) / (m.UncertaintyPlus + m.UncertaintyMinus);
            return double.Lerp(m.UncertaintyMinus, m.UncertaintyPlus, Math.Clamp(share, 0, 1));
        }
    }

    [Theory]
    [InlineData(1, 12.706204736174694)]
    [InlineData(2, 4.302652729749462)]
    [InlineData(double.PositiveInfinity, 1.959963984540054)]
    public void Every_method_that_takes_one_measurement_gives_it_Students_interval(double nu, double factor)
    {
        var analysis = Sets.Analyze([new Measurement(10, 2) { DegreesOfFreedom = nu }], Sets.QuickMethods);
        Assert.All(analysis.Estimates, estimate => Close.Relative(10 + 2 * factor, estimate.Upper, 1e-10));
    }

    [Fact]
    public void A_bracket_without_a_root_is_refused_but_a_root_on_its_end_is_found()
    {
        Assert.Throws<NoRootException>(() => Roots.Find(x => x - 3, 0, 1, scale: 1));
        Assert.Throws<NoRootException>(() => Roots.Find(x => 1e-12 + Math.Pow(x, 40), 0, 9, scale: 1));
        Assert.Throws<NoRootException>(() => Roots.Find(Math.Log, -1, 2, scale: 1));
        Assert.Equal(0.3, Roots.Find(x => x - (0.1 + 0.2), 0, 0.3, scale: 1));
    }

    [Fact]
    public void A_method_gives_the_same_estimate_whichever_ran_before_it()
    {
        var measurements = Sets.Random(3, 6);
        foreach (var together in Sets.Analyze(measurements, Sets.QuickMethods).Estimates)
        {
            var alone = Sets.Analyze(measurements, Sets.QuickMethods with { Headline = together.Method, Methods = [] });
            Assert.Equal((alone.Result.Value, alone.Result.Upper), (together.Value, together.Upper));
        }
    }
}
