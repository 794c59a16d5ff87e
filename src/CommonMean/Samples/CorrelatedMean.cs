using CommonMean.Numerics;

namespace CommonMean.Samples;

/// <summary>
/// The best linear unbiased estimate: with covariance V, the weights are V⁻¹1, W = 1ᵀV⁻¹1 and H = rᵀV⁻¹r.
/// </summary>
internal sealed class CorrelatedMean
{
    private readonly CorrelationMatrix matrix;
    private readonly double[] values;
    private readonly double[] uncertainties;

    // The mean's error in terms of the independent unit errors e, where each measurement's error is s_i·(L·e)_i.
    private readonly double[] meanError;

    public CorrelatedMean(CorrelationMatrix matrix, ReadOnlySpan<double> values, ReadOnlySpan<double> uncertainties)
    {
        this.matrix = matrix;
        this.values = values.ToArray();
        this.uncertainties = uncertainties.ToArray();

        var ones = Array.ConvertAll(this.uncertainties, s => 1 / s);
        matrix.Whiten(ones);
        var weight = Spans.Dot(ones, ones);
        meanError = Array.ConvertAll(ones, one => one / weight);

        Shares = [.. meanError];
        matrix.SolveTransposed(Shares);
        for (var i = 0; i < Shares.Length; i++)
            Shares[i] /= uncertainties[i];

        var mean = Spans.Dot(Shares, values);
        var residuals = new double[values.Length];
        for (var i = 0; i < residuals.Length; i++)
            residuals[i] = (values[i] - mean) / uncertainties[i];
        matrix.Whiten(residuals);
        Sums = new WeightedSums(weight, mean, Spans.Dot(residuals, residuals));
    }

    public WeightedSums Sums { get; }

    /// <summary>The weights divided by W. Some may be negative.</summary>
    public double[] Shares { get; }

    /// <summary>
    /// (x − m) over its own standard deviation, for a row of the reordered matrix. Null where m is that measurement.
    /// </summary>
    public double? NormalizedResidual(int row, double value, double uncertainty)
    {
        var factor = matrix.Factor[row];
        double variance = 0;
        for (var k = 0; k < Math.Max(factor.Length, meanError.Length); k++)
        {
            var term = (k < factor.Length ? uncertainty * factor[k] : 0) - (k < meanError.Length ? meanError[k] : 0);
            variance += term * term;
        }

        return row >= values.Length || variance > 1e-8 * uncertainty * uncertainty
            ? (value - Sums.Mean) / Math.Sqrt(variance)
            : DominantResidual(row);
    }

    // Here x_i − m cancels, so it is taken as Σp_j(x_i − x_j), and its error likewise.
    private double? DominantResidual(int row)
    {
        var error = new double[values.Length];
        double difference = 0,
            others = 0;
        for (var j = 0; j < values.Length; j++)
        {
            if (j == row)
                continue;
            others += Shares[j];
            difference += Shares[j] * (values[row] - values[j]);
            AddError(j, -Shares[j]);
        }

        AddError(row, others);
        var deviation = Math.Sqrt(Spans.Dot(error, error));
        return deviation > 1e-14 * uncertainties[row] ? difference / deviation : null;

        void AddError(int j, double coefficient)
        {
            for (var k = 0; k <= j; k++)
                error[k] += coefficient * uncertainties[j] * matrix.Factor[j][k];
        }
    }
}
