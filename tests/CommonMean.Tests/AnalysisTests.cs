namespace CommonMean.Tests;

public class AnalysisTests
{
    private static readonly Measurement[] OortA = Sets.Pairs(
        (15.0, 0.8),
        (14.4, 1.2),
        (11.3, 1.1),
        (14.8, 0.8),
        (14.5, 1.5)
    );

    [Fact]
    public void Weights_and_residuals_follow_the_textbook_formulas()
    {
        var (mean, sigma, _) = Sets.PlainSums(OortA);
        var results = Sets.Analyze([.. OortA, new Measurement(20, 1) { Included = false }]).Measurements;

        foreach (var (measurement, result) in OortA.Zip(results))
        {
            var s = measurement.Uncertainty;
            Close.Relative(sigma * sigma / (s * s), result.Weight, 1e-13);
            Close.Relative(
                (measurement.Value - mean) / Math.Sqrt(s * s - sigma * sigma),
                result.NormalizedResidual!.Value,
                1e-12
            );
        }

        Close.Relative((20 - mean) / Math.Sqrt(1 + sigma * sigma), results[5].NormalizedResidual!.Value, 1e-13);
        Assert.Equal([false, false, false, false, false, true], results.Select(result => result.IsOutlier));
    }

    [Theory]
    [InlineData(null)]
    [InlineData(0.0)]
    public void The_residual_of_a_dominant_measurement_does_not_cancel(double? correlation)
    {
        var set = Sets.Of(
            Sets.Pairs((7, 1e-10), (10, 1)),
            correlation is { } r
                ?
                [
                    [1, r],
                    [r, 1],
                ]
                : null
        );
        Close.Relative(-3, EstimatorService.Analyze(set).Value.Measurements[0].NormalizedResidual!.Value, 1e-12);
    }

    [Fact]
    public void A_shared_uncertainty_widens_estimates_and_leaves_diagnostics_alone()
    {
        var plain = Sets.Analyze(OortA);
        var shared = Sets.Analyze(OortA, new AnalysisOptions { SharedUncertainty = 0.5 });

        Close.Relative(double.Hypot(plain.Result.Uncertainty, 0.5), shared.Result.Uncertainty, 1e-14);
        Close.Relative(
            double.Hypot(plain.Result.Upper - plain.Result.Value, 0.5 * 1.959963984540054),
            shared.Result.Upper - shared.Result.Value,
            1e-12
        );
        Assert.Equal(plain.Consistency!.ChiSquare, shared.Consistency!.ChiSquare);
    }

    [Fact]
    public void A_single_measurement_is_its_own_result()
    {
        var single = Sets.Pairs((3.1, 0.7));
        var analysis = Sets.Analyze(single);

        Assert.Equal(
            ("classical", 3.1, 0.7),
            (analysis.Result.Method.Id, analysis.Result.Value, analysis.Result.Uncertainty)
        );
        Assert.Null(analysis.Consistency);
        Assert.Equal(5, analysis.Skipped.Count);
        Assert.Equal("single-measurement", Assert.Single(analysis.Warnings).Code);
        var named = EstimatorService.Analyze(
            Sets.Of(single),
            new AnalysisOptions { Headline = MethodCatalogue.Get("combined") }
        );
        Assert.Equal("options.headline", Assert.Single(named.Faults).Path);
    }

    [Fact]
    public void Each_warning_appears_when_it_applies_and_only_then()
    {
        Assert.Empty(Sets.Analyze(OortA).Warnings);
        Assert.Contains("'far'", Only("inconsistent", [.. OortA, new Measurement(25, 1) { Label = "far" }]));
        Assert.Contains("measurements[5]", Only("dominant-measurement", [.. OortA, new Measurement(14, 0.1)]));
        Assert.Contains("leastSquares, median", Only("zero-uncertainty", Sets.Pairs((1, 1), (1, 2))));
        Assert.Contains("offset", Only("precision-limit", Sets.Pairs((1e16, 3), (1e16 + 2, 3))));
        Assert.Contains("pdg", Only("asymmetric-averaged", [.. OortA, new Measurement(14, 1.2, 1)]));
        Assert.Contains("'A'", Only("duplicate-label", [.. OortA.Select(m => m with { Label = "A" })]));
        Assert.Empty(
            Sets.Analyze(
                [.. OortA, new Measurement(14, 1.2, 1)],
                new AnalysisOptions { Headline = MethodCatalogue.Get("pdg"), Methods = [] }
            ).Warnings
        );

        static string Only(string code, Measurement[] measurements)
        {
            var warning = Assert.Single(Sets.Analyze(measurements).Warnings);
            Assert.Equal(code, warning.Code);
            return warning.Message;
        }
    }

    [Fact]
    public void Two_correlated_values_follow_the_closed_form_with_a_negative_weight()
    {
        // s = 1 and 2, ρ = 0.8: p2 = (1 − 1.6)/(1 + 4 − 3.2), and both residuals are the difference over √1.8.
        var analysis = EstimatorService
            .Analyze(
                Sets.Of(
                    Sets.Pairs((10, 1), (13, 2)),
                    [
                        [1, 0.8],
                        [0.8, 1],
                    ]
                ),
                Sets.QuickMethods
            )
            .Value;

        Close.Relative(-1 / 3.0, analysis.Measurements[1].Weight, 1e-13);
        Close.Relative(9, analysis.Result.Value, 1e-13);
        Close.Relative(3 / Math.Sqrt(1.8), analysis.Measurements[1].NormalizedResidual!.Value, 1e-13);
        Assert.Equal(
            [
                "classical",
                "leastSquares",
                "chiSquareSwitched",
                "combined",
                "derSimonianLaird",
                "hartungKnapp",
                "mandelPaule",
                "reml",
                "fiducial",
                "maximumLikelihood",
                "expansionFactor",
            ],
            analysis.Estimates.Select(estimate => estimate.Method.Id)
        );
    }

    [Fact]
    public void Excluding_a_correlated_measurement_removes_its_row_and_column()
    {
        Measurement[] measurements = [new(20, 3) { Included = false }, new(10, 1), new(12, 1)];
        var analysis = EstimatorService
            .Analyze(
                Sets.Of(
                    measurements,
                    [
                        [1, 0.5, 0.1],
                        [0.5, 1, 0.2],
                        [0.1, 0.2, 1],
                    ]
                )
            )
            .Value;

        // σ1² = (1 + 0.2)/2, and the excluded value's covariance with the mean is 3·(0.5 + 0.1)/2.
        Close.Relative(11, analysis.Result.Value, 1e-14);
        Close.Relative(Math.Sqrt(0.6), analysis.By("classical").Uncertainty, 1e-14);
        Close.Relative(9 / Math.Sqrt(9 + 0.6 - 2 * 0.9), analysis.Measurements[0].NormalizedResidual!.Value, 1e-13);
    }

    [Fact]
    public void A_bad_matrix_is_named_for_what_is_wrong()
    {
        Assert.Contains(
            "size",
            Fault([
                [1, 0],
                [0, 1],
            ])
        );
        Assert.Contains(
            "size",
            Fault([
                [1, 0, 0],
                [0, 1],
                [0, 0, 1],
            ])
        );
        Assert.Contains(
            "not symmetric",
            Fault([
                [1, 0.2, 0],
                [0.3, 1, 0],
                [0, 0, 1],
            ])
        );
        Assert.Contains(
            "diagonal",
            Fault([
                [4, 0, 0],
                [0, 1, 0],
                [0, 0, 1],
            ])
        );
        Assert.Contains(
            "not positive definite",
            Fault([
                [1, 0.9, 0.9],
                [0.9, 1, -0.9],
                [0.9, -0.9, 1],
            ])
        );
        Assert.Contains(
            "not positive definite",
            Fault([
                [1, 1, 0],
                [1, 1, 0],
                [0, 0, 1],
            ])
        );

        static string Fault(double[][] matrix) =>
            Assert.Single(MeasurementSet.Create(OortA[..3], matrix).Faults).Message;
    }

    [Fact]
    public void A_set_outside_the_limits_cannot_be_built()
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => new Measurement(double.NaN, 1));
        Assert.Throws<ArgumentOutOfRangeException>(() => new Measurement(1, 0));
        Assert.Throws<ArgumentOutOfRangeException>(() => new AnalysisOptions { ConfidenceLevel = 95 });
        Assert.False(MeasurementSet.Create([]).Succeeded);
        Assert.True(MeasurementSet.Create(Sets.Pairs((0, 1e-15), (1, 1e15))).Succeeded);
        Assert.Equal(
            "measurements[1].uncertainty",
            Assert.Single(MeasurementSet.Create(Sets.Pairs((0, 1), (1, 1e-31))).Faults).Path
        );
    }
}
