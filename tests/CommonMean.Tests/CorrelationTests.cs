using MathNet.Numerics.LinearAlgebra;

namespace CommonMean.Tests;

/// <summary>Correlated sets against the textbook formulas, with every matrix inverted outright.</summary>
public class CorrelationTests
{
    public static TheoryData<int> Seeds => Sets.Seeds(25);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Each_random_effects_method_meets_its_definition(int seed)
    {
        var (set, covariance) = Draw(seed);
        var model = Model.Of(set, covariance);
        var degrees = set.Count - 1;

        var analysis = EstimatorService.Analyze(set, Sets.QuickMethods).Value;

        var moments = Math.Max(0, (model.At(0).ChiSquare - degrees) / model.At(0).Trace);
        Close.Within(Math.Sqrt(moments), Tau("derSimonianLaird"), 1e-9);
        Close.Within(Math.Min(degrees, model.At(0).ChiSquare), model.At(Tau("mandelPaule")).ChiSquare, 1e-8);
        var leastOnGrid = Enumerable.Range(0, 400).Min(step => model.At(step * 0.03).Deviance);
        Assert.True(model.At(Tau("reml")).Deviance <= leastOnGrid + 1e-9);
        foreach (var id in new[] { "derSimonianLaird", "mandelPaule", "reml" })
        {
            Close.Within(model.At(Tau(id)).Mean, analysis.By(id).Value, 1e-9, id);
            Close.Relative(model.At(Tau(id)).Deviation, analysis.By(id).Uncertainty, 1e-9, id);
        }

        var fit = model.At(Math.Sqrt(moments));
        var inflation = Math.Sqrt(Math.Max(1, fit.ChiSquare / degrees));
        Close.Relative(fit.Deviation * inflation, analysis.By("hartungKnapp").Uncertainty, 1e-9);

        double Tau(string id) => analysis.By(id).Details["tau"];
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_posterior_mean_is_the_integral_over_tau(int seed)
    {
        var (set, covariance) = Draw(seed);
        var model = Model.Of(set, covariance);
        var median = MathNet.Numerics.Statistics.Statistics.Median(model.Values);
        var prior =
            1.4826 * MathNet.Numerics.Statistics.Statistics.Median(model.Values.Select(x => Math.Abs(x - median)));
        var nodes = Enumerable
            .Range(-200, 330)
            .Select(step => Math.Exp(step * 0.1))
            .Select(tau => (Tau: tau, Fit: model.At(tau)));
        var masses = nodes
            .Select(n => (n.Fit.Mean, Mass: n.Tau / (1 + Math.Pow(n.Tau / prior, 2)) * Math.Exp(-n.Fit.Deviance / 2)))
            .ToList();

        var estimate = EstimatorService.Analyze(set, Sets.QuickMethods).Value.By("hierarchicalBayes");

        Close.Within(masses.Sum(n => n.Mean * n.Mass) / masses.Sum(n => n.Mass), estimate.Value, 1e-6);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Degrees_of_equivalence_follow_from_the_covariance(int seed)
    {
        var (set, covariance) = Draw(seed);
        var options = new EquivalenceOptions { Reference = EquivalenceOptions.References[seed % 4], Bilateral = true };

        var report = EstimatorService.CompareToReference(set, options).Value;

        var tau = report.Reference.Details.GetValueOrDefault("tau");
        var total = covariance + tau * tau * Matrix<double>.Build.DenseIdentity(covariance.RowCount);
        var model = Model.Of(set, covariance);
        var fit = model.At(tau);
        foreach (var (i, degree) in report.Unilateral.Index())
        {
            var withReference = model.Members.Select((j, row) => fit.Shares[row] * total[i, j]).Sum();
            var variance = total[i, i] + fit.Deviation * fit.Deviation - 2 * withReference;
            Close.Within(set.Measurements[i].Value - fit.Mean, degree.Difference, 1e-9);
            Close.Relative(Math.Sqrt(variance), degree.Uncertainty, 1e-9);
        }

        foreach (var (i, j, degree) in report.Bilateral)
            Close.Relative(Math.Sqrt(total[i, i] + total[j, j] - 2 * total[i, j]), degree.Uncertainty, 1e-9);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Leaving_one_out_removes_its_row_and_column(int seed)
    {
        var (set, covariance) = Draw(seed);

        var report = EstimatorService.FindOutliers(set).Value;

        Assert.Equal(set.Count, report.LeaveOneOut.Count);
        Assert.Equal(["chauvenet", "peirce", "birch", "largestConsistentSubset"], report.Skipped.Select(s => s.Method));
        foreach (var rest in report.LeaveOneOut)
        {
            var fit = Model.Of(set, covariance, without: rest.Index).At(0);
            Close.Within(fit.Mean, rest.Value, 1e-9);
            Close.Relative(fit.ChiSquare, rest.ChiSquare, 1e-8);
            Close.Relative(fit.Deviation * Math.Sqrt(1 + fit.ChiSquare / (set.Count - 2)), rest.Uncertainty, 1e-9);
        }
    }

    [Fact]
    public void A_simulation_draws_correlated_errors()
    {
        var (set, covariance) = Draw(3);
        var options = new CoverageOptions
        {
            Methods = [MethodCatalogue.Get("classical")],
            Tau = [0],
            Expand = 1,
        };

        var record = EstimatorService.SimulateCoverage(set, options).Value.Scenarios[0].Methods[0];

        Close.Within(0.95, record.Coverage, 0.008);
        Close.Within(0.6827, record.ExpandedCoverage!.Value, 0.015);
        Close.Relative(Model.Of(set, covariance).At(0).Deviation, record.RmsError, 0.025);
    }

    [Fact]
    public void Hidden_scatter_is_skipped_where_rounding_would_spoil_it()
    {
        var measurements = Sets.Pairs((1, 1e-9), (3, 1), (-2, 1), (9, 1));
        var set = Sets.Of(
            measurements,
            [
                [1, .5, .5, .5],
                [.5, 1, .5, .5],
                [.5, .5, 1, .5],
                [.5, .5, .5, 1],
            ]
        );

        var analysis = EstimatorService.Analyze(set, Sets.QuickMethods).Value;

        Assert.Contains("differ too widely", analysis.Skipped.Single(skipped => skipped.Method == "reml").Reason);
    }

    /// <summary>Four to ten measurements, of which the second is excluded, with one shared and one chained error.</summary>
    private static (MeasurementSet Set, Matrix<double> Covariance) Draw(int seed)
    {
        var random = new Random(seed);
        var count = random.Next(5, 11);
        var sizes = Matrix<double>.Build.Dense(count, 3, (_, _) => 0.2 + random.NextDouble());
        var chain = Matrix<double>.Build.Dense(count, count, (i, j) => Math.Pow(-0.6, Math.Abs(i - j)));
        var covariance = Matrix<double>.Build.Dense(count, count, (i, j) =>
            (i == j ? sizes[i, 0] * sizes[i, 0] : 0)
            + sizes[i, 1] * sizes[j, 1]
            + chain[i, j] * sizes[i, 2] * sizes[j, 2]
        );
        var measurements = sizes
            .EnumerateRows()
            .Select(
                (s, i) =>
                    Measurement
                        .FromComponents(
                            random.NextDouble() * (1 + seed % 8),
                            [new("a", s[0]), new("b", s[1]), new("c", s[2])]
                        )
                        .Value with
                    {
                        Included = i != 1,
                    }
            );
        var correlations = new Dictionary<string, ComponentCorrelation>
        {
            ["b"] = new(1),
            ["c"] = new(chain.ToRowArrays()),
        };
        return (MeasurementSet.Prepare(measurements, new() { ComponentCorrelations = correlations }).Value, covariance);
    }

    private sealed record Solution(
        double Mean,
        double Deviation,
        double ChiSquare,
        double Trace,
        double Deviance,
        Vector<double> Shares
    );

    private sealed record Model(int[] Members, Vector<double> Values, Matrix<double> Covariance)
    {
        public static Model Of(MeasurementSet set, Matrix<double> covariance, int without = -1)
        {
            int[] members =
            [
                .. Enumerable.Range(0, covariance.RowCount).Where(i => set.Measurements[i].Included && i != without),
            ];
            var values = Vector<double>.Build.Dense(members.Length, i => set.Measurements[members[i]].Value);
            var block = Matrix<double>.Build.Dense(members.Length, members.Length, (i, j) =>
                covariance[members[i], members[j]]
            );
            return new(members, values, block);
        }

        public Solution At(double tau)
        {
            var total = Covariance + tau * tau * Matrix<double>.Build.DenseIdentity(Members.Length);
            var inverse = total.Inverse();
            var weights = inverse.RowSums();
            var weight = weights.Sum();
            var mean = weights * Values / weight;
            var chiSquare = (Values - mean) * inverse * (Values - mean);
            var trace = inverse.Trace() - weights * weights / weight;
            var deviance = Math.Log(total.Determinant()) + Math.Log(weight) + chiSquare;
            return new(mean, 1 / Math.Sqrt(weight), chiSquare, trace, deviance, weights / weight);
        }
    }
}
