using CommonMean.Tests.Linear;
using MathNet.Numerics.LinearAlgebra;

namespace CommonMean.Tests;

/// <summary>Degrees of equivalence against a method without a formula of its own, a given value, or a line.</summary>
public class AnyReferenceTests
{
    private static readonly Measurement[] Scattered =
    [
        .. Fits.Random(5).Select((m, i) => m with { Included = i != 2 }),
    ];

    public static TheoryData<string> DriftReferences =>
        [.. EquivalenceOptions.DriftReferences.Select(method => method.Id)];

    [Theory]
    [InlineData("combined", 0)]
    [InlineData("combined", 0.4)]
    [InlineData("hartungKnapp", 0.4)]
    [InlineData("fiducial", 0.4)]
    [InlineData("arithmeticMean", 0)]
    [InlineData("median", 0)]
    [InlineData("pdg", 0)]
    public void The_shares_and_the_uncertainty_of_the_reference_give_each_uncertainty(
        string reference,
        double correlation
    )
    {
        var (set, method) = (SetOf(correlation), MethodCatalogue.Get(reference));
        var analysis = EstimatorService.Analyze(set, new() { Headline = method }).Value;
        var shares = Vector<double>.Build.DenseOfEnumerable(analysis.Measurements.Select(one => one.ResultWeight ?? 0));
        var total = Covariance(correlation, analysis.Result);
        var ofReference = Math.Max(Math.Pow(analysis.Result.Uncertainty, 2), shares * total * shares);

        var report = EstimatorService.CompareToReference(set, new() { Reference = method }).Value;

        foreach (var (i, degree) in report.Unilateral.Index())
        {
            Close.Within(Scattered[i].Value - analysis.Result.Value, degree.Difference, 1e-12);
            Close.Relative(Math.Sqrt(total[i, i] - 2 * (total * shares)[i] + ofReference), degree.Uncertainty, 1e-10);
        }
    }

    [Theory]
    [MemberData(nameof(DriftReferences))]
    public void With_drift_each_difference_and_pair_has_the_covariance_of_the_residuals(string reference)
    {
        var options = new EquivalenceOptions
        {
            Reference = MethodCatalogue.Get(reference),
            Drift = true,
            Bilateral = true,
        };

        var report = EstimatorService.CompareToReference(SetOf(0.4), options).Value;

        var total = Covariance(0.4, report.Reference);
        var design = Matrix<double>.Build.Dense(Scattered.Length, 2, (i, k) =>
            Math.Pow(Scattered[i].Covariate!.Value, k)
        );
        var identity = Matrix<double>.Build.DenseIdentity(Scattered.Length);
        var included = identity.RemoveRow(2);
        var weights = included.Transpose() * (included * total * included.Transpose()).Inverse() * included;
        var ofUnknowns = (design.Transpose() * weights * design).Inverse();
        var ofLine = design * ofUnknowns * design.Transpose();
        var leftOver = identity - ofLine * weights;
        var excess = Math.Max(0, Math.Pow(report.Drift!.Slope.Uncertainty, 2) / ofUnknowns[1, 1] - 1);
        var covariance = leftOver * total * leftOver.Transpose() + excess * ofLine;
        var differences = leftOver * Vector<double>.Build.DenseOfEnumerable(Scattered.Select(m => m.Value));
        foreach (var (i, degree) in report.Unilateral.Index())
        {
            Close.Within(differences[i], degree.Difference, 1e-9);
            Close.Within(Scattered[i].Value - differences[i], report.Drift.ReferenceValues[i].Value, 1e-9);
            Close.Relative(Math.Sqrt(covariance[i, i]), degree.Uncertainty, 1e-9);
        }

        foreach (var (i, j, degree) in report.Bilateral)
        {
            Close.Within(differences[i] - differences[j], degree.Difference, 1e-9);
            Close.Relative(
                Math.Sqrt(covariance[i, i] + covariance[j, j] - 2 * covariance[i, j]),
                degree.Uncertainty,
                1e-9
            );
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Without_tau_Hartung_Knapp_has_the_uncertainties_of_DerSimonian_Laird(bool drifts)
    {
        foreach (var (expected, actual) in Degrees("derSimonianLaird").Zip(Degrees("hartungKnapp")))
            Close.Relative(expected.Uncertainty, actual.Uncertainty, 1e-10);

        IReadOnlyList<DegreeOfEquivalence> Degrees(string reference) =>
            EstimatorService
                .CompareToReference(
                    SetOf(0),
                    new()
                    {
                        Reference = MethodCatalogue.Get(reference),
                        IgnoreTau = true,
                        Drift = drifts,
                    }
                )
                .Value.Unilateral;
    }

    [Fact]
    public void A_drifting_reference_advises_no_method_that_it_refuses()
    {
        var set = Fits.Set([
            Fits.At(0, 0, 0.1),
            Fits.At(1, 9),
            Fits.At(2, 0, 0.1) with
            {
                DegreesOfFreedom = 2,
            },
            Fits.At(3, -9),
        ]);

        var warnings = EstimatorService.CompareToReference(set, new() { Drift = true }).Value.Warnings;
        var advised = new EquivalenceOptions { Drift = true, Reference = MethodCatalogue.Get("mandelPaule") };
        var left = EstimatorService.CompareToReference(set, advised).Value.Warnings;

        Assert.DoesNotContain(left, warning => warning.Code is "inconsistent" or "understated-uncertainty");
        Assert.Contains(warnings, warning => warning.Code == "understated-uncertainty");
        Assert.Contains(warnings, warning => warning.Code == "degrees-of-freedom-unused");
        Assert.DoesNotContain(warnings, warning =>
            warning.Message.Contains("fiducial", StringComparison.OrdinalIgnoreCase)
        );
    }

    [Fact]
    public void What_the_laboratories_share_does_not_cancel_against_a_given_value()
    {
        var options = new EquivalenceOptions
        {
            ReferenceValue = 9,
            ReferenceUncertainty = 3,
            SharedUncertainty = 6,
            Bilateral = true,
        };

        var report = EstimatorService.CompareToReference(Sets.Of(Sets.Pairs((10, 2), (11, 2))), options).Value;

        Assert.Equal(3, report.Reference.Uncertainty);
        Close.Relative(7, report.Unilateral[0].Uncertainty, 1e-14);
        Close.Relative(Math.Sqrt(8), report.Bilateral[0].Degree.Uncertainty, 1e-14);
    }

    [Fact]
    public void A_distant_given_value_takes_no_digits_from_a_pair()
    {
        var options = new EquivalenceOptions
        {
            ReferenceValue = 1e9,
            ReferenceUncertainty = 0,
            Bilateral = true,
        };

        var report = EstimatorService
            .CompareToReference(Sets.Of(Sets.Pairs((3e-9, 1e-9), (1e-9, 1e-9))), options)
            .Value;

        Close.Relative(2e-9, report.Bilateral[0].Degree.Difference, 1e-14);
    }

    [Theory]
    [InlineData(Transform.None, 2e-20)]
    [InlineData(Transform.Log, 5e-21)]
    public void A_given_value_keeps_its_digits(Transform transform, double difference)
    {
        Measurement measured = new(ExactNumber.Parse("4.00000000000000000003"), 3e-20);
        var options = new EquivalenceOptions
        {
            ReferenceValue = ExactNumber.Parse("4.00000000000000000001"),
            ReferenceUncertainty = 4e-20,
        };

        var report = EstimatorService
            .CompareToReference(Fits.Set([measured, measured], new() { Transform = transform }), options)
            .Value;

        Close.Relative(difference, report.Unilateral[0].Difference, 1e-12);
        Close.Relative(0.4, report.Unilateral[0].Zeta, 1e-12);
    }

    private static MeasurementSet SetOf(double correlation) =>
        Fits.Set(Scattered, new() { CorrelationRules = correlation == 0 ? null : [new(correlation, null)] });

    /// <summary>V + τ²I.</summary>
    private static Matrix<double> Covariance(double correlation, Estimate reference)
    {
        var tau = reference.Details.GetValueOrDefault("tau");
        return Matrix<double>.Build.Dense(Scattered.Length, Scattered.Length, (i, j) =>
            i == j
                ? Math.Pow(Scattered[i].Uncertainty, 2) + tau * tau
                : correlation * Scattered[i].Uncertainty * Scattered[j].Uncertainty
        );
    }
}
