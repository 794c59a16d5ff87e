using CommonMean.Tests.Linear;

namespace CommonMean.Tests;

public class PredictionIntervalTests
{
    private const double Normal = 1.959963984540054;
    private const double StudentOnTwo = 4.302652729749464;

    // With equal uncertainties, s² + τ² is the variance of the values: 9, or 6 by maximum likelihood.
    private static readonly Measurement[] Three = Sets.Pairs((7, 1), (10, 1), (13, 1));

    [Theory]
    [InlineData("derSimonianLaird", Normal, 8 + 3)]
    [InlineData("mandelPaule", Normal, 8 + 3)]
    [InlineData("reml", Normal, 8 + 3)]
    [InlineData("maximumLikelihood", Normal, 5 + 2)]
    [InlineData("hartungKnapp", StudentOnTwo, 8 + 3)]
    public void It_adds_tau_to_the_uncertainty_with_the_methods_own_factor(
        string method,
        double factor,
        double variance
    )
    {
        var ends = Sets.Estimate(method, Three).PredictionInterval!;

        Close.Within(10 - factor * Math.Sqrt(variance), ends.Lower, 1e-8);
        Close.Within(10 + factor * Math.Sqrt(variance), ends.Upper, 1e-8);
    }

    [Fact]
    public void Only_those_five_methods_have_one()
    {
        var estimates = Sets.Analyze(Three, Sets.QuickMethods).Estimates;

        Assert.Equal(5, estimates.Count(estimate => estimate.PredictionInterval is not null));
    }

    [Fact]
    public void It_takes_a_shared_uncertainty_and_comes_back_from_logarithms()
    {
        var ratios = Fits.Set(
            Three.Select(m => new Measurement(Math.Exp(m.Value), Math.Exp(m.Value))),
            new() { Transform = Transform.Log }
        );
        var options = new AnalysisOptions
        {
            Headline = MethodCatalogue.Get("reml"),
            SharedUncertainty = 2 * Math.Exp(10),
        };

        var ends = EstimatorService.Analyze(ratios, options).Value.Result.PredictionInterval!;

        Close.Within(10 + Normal * Math.Sqrt(8 + 3 + 4), Math.Log(ends.Upper), 1e-8);
    }

    [Fact]
    public void A_value_of_a_trend_has_one_and_its_slope_has_none()
    {
        var trend = EstimatorService.FitTrend(Fits.Set(Fits.Random(2)), new() { Analysis = Fits.EveryMethod }).Value;

        var value = trend.Coefficients[0].By("reml");
        var halfWidth = Normal * double.Hypot(value.Details["tau"], value.Uncertainty);
        Close.Within(value.Value + halfWidth, value.PredictionInterval!.Upper, 1e-12);
        Assert.Null(trend.Coefficients[1].By("reml").PredictionInterval);
    }
}
