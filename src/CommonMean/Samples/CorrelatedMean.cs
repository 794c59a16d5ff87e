using CommonMean.Numerics;

namespace CommonMean.Samples;

/// <summary>
/// The best linear unbiased estimate: with covariance V, the weights are V⁻¹1, W = 1ᵀV⁻¹1 and H = rᵀV⁻¹r.
/// </summary>
internal sealed class CorrelatedMean
{
    private readonly double[] values;
    private readonly double[] uncertainties;

    // The mean's error in terms of the independent unit errors e, where each measurement's error is s_i·(L·e)_i.
    private readonly double[] meanError;

    public CorrelatedMean(CorrelationMatrix matrix, ReadOnlySpan<double> values, ReadOnlySpan<double> uncertainties)
    {
        Matrix = matrix;
        this.values = values.ToArray();
        this.uncertainties = uncertainties.ToArray();

        var ones = Whitened(_ => 1);
        var weight = Spans.Dot(ones, ones);
        meanError = Array.ConvertAll(ones, one => one / weight);
        Shares = [.. meanError];
        matrix.SolveTransposed(Shares);
        for (var i = 0; i < Shares.Length; i++)
            Shares[i] /= uncertainties[i];

        var mean = Spans.Dot(Shares, values);
        var residuals = Whitened(i => this.values[i] - mean);
        Sums = new WeightedSums(weight, mean, Spans.Dot(residuals, residuals));
    }

    public CorrelationMatrix Matrix { get; }

    public WeightedSums Sums { get; }

    /// <summary>The weights divided by W. Some may be negative.</summary>
    public double[] Shares { get; }

    /// <summary>The estimate for the covariance V + τ²I.</summary>
    /// <param name="tauSquared">τ².</param>
    /// <param name="excluded">The uncertainties of the excluded rows, if their deviations will be asked for.</param>
    public CorrelatedMean WithScatter(double tauSquared, ReadOnlySpan<double> excluded = default)
    {
        if (tauSquared == 0)
            return this;
        double[] before = [.. uncertainties, .. excluded];
        var after = Array.ConvertAll(before, s => Math.Sqrt(s * s + tauSquared));
        var diluted = Matrix.Diluted([.. before.Zip(after, (s, widened) => s / widened)]);
        return new CorrelatedMean(diluted, values, after.AsSpan(0, values.Length));
    }

    /// <summary>tr P for P = V⁻¹ − V⁻¹11ᵀV⁻¹/W, as a sum of squares, which does not cancel.</summary>
    public double ResidualTrace()
    {
        double trace = 0;
        for (var row = 0; row < values.Length; row++)
        {
            var residual = Across(meanError, Whitened(i => i == row ? 1 : 0));
            trace += Spans.Dot(residual, residual);
        }

        return trace;
    }

    /// <summary>The sums of all rows but one.</summary>
    public WeightedSums Without(int row)
    {
        // Leaving a measurement out is giving it a free parameter, which takes one direction out of the whitened data.
        var free = Whitened(i => i == row ? uncertainties[row] : 0);
        var ones = Across(free, Whitened(i => i == row ? 0 : 1));
        var data = Across(free, Whitened(i => i == row ? 0 : values[i]));
        var weight = Spans.Dot(ones, ones);
        var mean = Spans.Dot(ones, data) / weight;
        Spans.AddMultiple(data, -mean, ones);
        return new WeightedSums(weight, mean, Spans.Dot(data, data));
    }

    /// <summary>
    /// x − m and its variance, for a row of the reordered matrix. Both are 0 where m is that measurement.
    /// </summary>
    public (double Difference, double Variance) Deviation(int row, double value, double uncertainty)
    {
        var factor = Matrix.Factor[row];
        double variance = 0;
        for (var k = 0; k < Math.Max(factor.Length, meanError.Length); k++)
        {
            var term = (k < factor.Length ? uncertainty * factor[k] : 0) - (k < meanError.Length ? meanError[k] : 0);
            variance += term * term;
        }

        var isDominant = row < values.Length && variance <= 1e-8 * uncertainty * uncertainty;
        return isDominant ? DominantDeviation(row) : (value - Sums.Mean, variance);
    }

    /// <summary>(x − m) over its own standard deviation. Null where m is that measurement.</summary>
    public double? NormalizedResidual(int row, double value, double uncertainty)
    {
        var (difference, variance) = Deviation(row, value, uncertainty);
        return variance > 0 ? difference / Math.Sqrt(variance) : null;
    }

    private static double[] Across(double[] direction, double[] vector)
    {
        Spans.AddMultiple(vector, -Spans.Dot(direction, vector) / Spans.Dot(direction, direction), direction);
        return vector;
    }

    private double[] Whitened(Func<int, double> element)
    {
        var vector = new double[values.Length];
        for (var i = 0; i < vector.Length; i++)
            vector[i] = element(i) / uncertainties[i];
        Matrix.Whiten(vector);
        return vector;
    }

    // Here x_i − m cancels, so it is taken as Σp_j(x_i − x_j), and its error likewise.
    private (double Difference, double Variance) DominantDeviation(int row)
    {
        var error = new double[values.Length];
        double difference = 0;
        double others = 0;
        for (var j = 0; j < values.Length; j++)
        {
            if (j == row)
                continue;
            others += Shares[j];
            difference += Shares[j] * (values[row] - values[j]);
            AddError(j, -Shares[j]);
        }

        AddError(row, others);
        var variance = Spans.Dot(error, error);
        return Math.Sqrt(variance) > 1e-14 * uncertainties[row] ? (difference, variance) : (0, 0);

        void AddError(int j, double coefficient) =>
            Spans.AddMultiple(error.AsSpan(0, j + 1), coefficient * uncertainties[j], Matrix.Factor[j]);
    }
}
