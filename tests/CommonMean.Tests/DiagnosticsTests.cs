using CommonMean.Diagnostics.Outliers;
using MathNet.Numerics.Distributions;

namespace CommonMean.Tests;

public class DiagnosticsTests
{
    public static TheoryData<int> Seeds => Sets.Seeds(150);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_largest_consistent_subset_equals_enumeration(int seed)
    {
        var measurements = Sets.Random(seed, 3, 9);
        double[] critical = [0, 0, .. Enumerable.Range(1, 8).Select(nu => ChiSquared.InvCDF(nu, 0.9))];
        var passing = Enumerable
            .Range(1, (1 << measurements.Length) - 1)
            .Select(mask => measurements.Where((_, i) => (mask >> i & 1) == 1).ToArray())
            .Select(subset => (subset.Length, Sets.PlainSums(subset).ChiSquare))
            .Where(subset => subset.Length >= 2 && subset.ChiSquare <= critical[subset.Length])
            .OrderByDescending(subset => subset.Length)
            .ThenBy(subset => subset.ChiSquare)
            .FirstOrDefault();

        var found = EstimatorService
            .FindOutliers(Sets.Of(measurements), new OutlierOptions { ConsistencyLevel = 0.9 })
            .Value.LargestConsistentSubset;

        Assert.Equal(passing.Length, found?.Indices.Count ?? 0);
        if (found is not null)
        {
            var (mean, sigma, _) = Sets.PlainSums([.. found.Indices.Select(i => measurements[i])]);
            Close.Within(passing.ChiSquare, found.ChiSquare, 1e-9);
            Close.Within(mean, found.Value, 1e-9 * sigma);
            Close.Relative(sigma, found.Uncertainty, 1e-12);
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Leave_one_out_equals_plain_recomputation(int seed)
    {
        // A precise blunder is where subtracting from the full sums would lose every digit.
        Measurement[] measurements =
        [
            new(0, 1) { Included = false },
            .. Sets.Random(seed),
            new(1e12, seed % 2 == 0 ? 1e-6 : 1),
        ];
        var results = EstimatorService.FindOutliers(Sets.Of(measurements)).Value.LeaveOneOut;

        Assert.Equal(Enumerable.Range(1, measurements.Length - 1), results.Select(result => result.Index));
        foreach (var result in results)
        {
            var expected = Sets.Analyze(measurements.Where((_, i) => i != result.Index));
            Close.Within(
                expected.Result.Value,
                result.Value,
                1e-10 * expected.Result.Uncertainty + 4e-16 * Math.Abs(result.Value)
            );
            Close.Relative(expected.Result.Uncertainty, result.Uncertainty, 1e-10);
            Close.Within(expected.Consistency!.ChiSquare, result.ChiSquare, 1e-10 * (1 + result.ChiSquare));
            Assert.Equal(expected.Consistency.IsConsistent, result.IsConsistent);
        }
    }

    [Theory]
    [InlineData(5, 1, 1.509)]
    [InlineData(10, 1, 1.878)]
    [InlineData(10, 2, 1.570)]
    public void Peirces_ratio_matches_Goulds_table(int n, int doubtful, double ratio) =>
        Close.Within(ratio, Peirce.Limit(n, doubtful)!.Value, 5e-4);

    [Fact]
    public void Past_its_limit_only_the_subset_is_skipped()
    {
        var report = EstimatorService
            .FindOutliers(Sets.Of([.. Sets.Random(3, 20_000, 20_000), new Measurement(500, 1)]))
            .Value;

        Assert.Null(report.LargestConsistentSubset);
        Assert.Equal("largestConsistentSubset", Assert.Single(report.Skipped).Method);
        Assert.All([report.NormalizedResidual, report.Chauvenet, report.Peirce, report.Birch], flagged =>
            Assert.Contains(20_000, flagged)
        );
    }

    [Fact]
    public void Equivalence_does_not_cancel_when_one_laboratory_holds_the_weight()
    {
        var report = EstimatorService
            .CompareToReference(Sets.Of(Sets.Pairs((100, 1e-9), (103, 1))), new EquivalenceOptions { Bilateral = true })
            .Value;

        // With two laboratories, u(d) = s1²/√(s1² + s2²) and ζ is that of their difference.
        Close.Relative(1e-18, report.Unilateral[0].Uncertainty, 1e-12);
        Close.Relative(-3, report.Unilateral[0].Zeta, 1e-12);
        Close.Relative(-1.5, Assert.Single(report.Bilateral).Degree.En, 1e-12);
        Assert.Equal(["inconsistent", "understated-uncertainty"], report.Warnings.Select(warning => warning.Code));
    }

    [Theory]
    [InlineData("derSimonianLaird")]
    [InlineData("mandelPaule")]
    [InlineData("reml")]
    public void A_random_effects_reference_adds_tau_to_both_of_a_pair(string reference)
    {
        // For two values all three give s1² + s2² + 2τ² = d².
        var options = new EquivalenceOptions { Reference = MethodCatalogue.Get(reference), Bilateral = true };
        var report = EstimatorService.CompareToReference(Sets.Of(Sets.Pairs((0, 1), (10, 2))), options).Value;

        Close.Relative(10, Assert.Single(report.Bilateral).Degree.Uncertainty, 1e-12);
        Assert.Empty(report.Warnings);
    }
}
