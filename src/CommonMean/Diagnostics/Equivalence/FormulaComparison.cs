using CommonMean.Estimators.RandomEffects;
using CommonMean.Numerics;
using CommonMean.Samples;

namespace CommonMean.Diagnostics.Equivalence;

/// <summary>
/// For a reference that is a weighted sum with the weights p. With C = V + τ²I, u(d)² = C_ii + u_r² − 2Σp_j·C_ij
/// against the reference, and C_ii + C_jj − 2C_ij for a pair. U = k·u(d).
/// </summary>
internal sealed class FormulaComparison : Comparison
{
    private readonly Referenced input;
    private readonly Sample sample;
    private readonly double[] uncertainties;

    // Each measurement's row in the sample and in the correlation matrix, where the excluded ones come last.
    private readonly int[] rows;

    // The τ² that is counted in the errors.
    private readonly double tauSquared;
    private readonly Func<int, (double Difference, double Variance)> fromReference;

    public FormulaComparison(Referenced input)
    {
        this.input = input;
        sample = input.Sample;
        uncertainties = Array.ConvertAll(CorrelationMatrix.Order(input.Set.All), input.UncertaintyOf);
        rows = CorrelationMatrix.Rows(input.Set.All);

        tauSquared = input.Options.IgnoreTau ? 0 : input.Fit.BetweenVariance;
        if (input.Procedure is PowerModerated)
            fromReference = FromPowerModerated();
        else if (tauSquared < input.Fit.BetweenVariance)
            fromReference = FromFixedWeights();
        else
            fromReference = new ScatteredMean(input.Set, sample, tauSquared).Deviation;
    }

    public override Difference FromReference(int index)
    {
        var (difference, variance) = fromReference(index);
        return Difference.OfVariance(difference, Math.Max(variance, 0), input.Options.CoverageFactor);
    }

    public override Difference Between(int first, int second)
    {
        // In this form a correlation near 1 does not cancel.
        var (s, t) = (uncertainties[rows[first]], uncertainties[rows[second]]);
        var unshared = 1 - (input.Set.Correlations?[rows[first], rows[second]] ?? 0);
        var variance = (s - t) * (s - t) + 2 * s * t * unshared + 2 * tauSquared;
        var difference = input.Less(first, input.Set.All[second].Value);
        return Difference.OfVariance(difference, variance, input.Options.CoverageFactor);
    }

    private double Variance(int index) => Math.Pow(uncertainties[rows[index]], 2) + tauSquared;

    private double[] Shares()
    {
        var weights = input.Fit.Weights!();
        var total = Spans.Sum(weights);
        return Array.ConvertAll(weights, weight => weight / total);
    }

    // (1 − 2p)·s² + u_r², after Pommé and Keightley.
    private Func<int, (double, double)> FromPowerModerated()
    {
        var shares = Shares();
        var ofReference = Math.Pow(input.Fit.Uncertainty * sample.InverseScale, 2);
        return index =>
        {
            var share = shares.ElementAtOrDefault(rows[index]);
            return (input.Less(index, input.Fit.Value), (1 - 2 * share) * Variance(index) + ofReference);
        };
    }

    // The weights are those found with τ, and the errors are those of V alone.
    private Func<int, (double, double)> FromFixedWeights()
    {
        double[] pulls = [.. Shares().Zip(uncertainties, (share, s) => share * s)];
        double[] covariances = [.. Enumerable.Range(0, rows.Length).Select(CovarianceWithReference)];
        var ofReference = pulls.Select((pull, row) => pull * covariances[row] / uncertainties[row]).Sum();
        return index =>
            (input.Less(index, input.Fit.Value), Variance(index) + ofReference - 2 * covariances[rows[index]]);

        double CovarianceWithReference(int row)
        {
            if (input.Set.Correlations is { } matrix)
                return uncertainties[row] * pulls.Select((pull, other) => pull * matrix[row, other]).Sum();
            return uncertainties[row] * pulls.ElementAtOrDefault(row);
        }
    }
}
