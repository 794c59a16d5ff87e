using CommonMean.Numerics;

namespace CommonMean.Linear.Solver;

/// <summary>A design and its values in the basis where the covariance of the measurements is tridiagonal.</summary>
internal sealed class RotatedDesign
{
    public RotatedDesign(Design design, Tridiagonal covariance)
    {
        Covariance = covariance;
        Columns = design.AllColumns;
        Rows = Array.ConvertAll(design.Rows, row => row.ToVector(design.Unknowns));
        foreach (var k in Columns)
        {
            var column = Array.ConvertAll(Rows, row => row[k]);
            covariance.Rotate(column);
            for (var i = 0; i < column.Length; i++)
                Rows[i][k] = column[i];
        }
    }

    public Tridiagonal Covariance { get; }

    public int[] Columns { get; }

    public double[][] Rows { get; }
}

/// <summary>
/// Correlated measurements in the basis where Vτ = L·D·Lᵀ has one band in L, so that no τ costs n². T is L⁻¹ in that
/// basis, and W is 1/D. The rotation mixes large variances with small ones, so its accuracy must be checked.
/// </summary>
internal sealed class TridiagonalWhitening(Combination[] rows, double[] weights, double[] band)
    : Whitening(rows, weights)
{
    public static TridiagonalWhitening Of(RotatedDesign design, double tauSquared)
    {
        var covariance = design.Covariance;
        var n = design.Rows.Length;
        var rows = new Combination[n];
        var weights = new double[n];
        var band = new double[n];
        for (var i = 0; i < n; i++)
        {
            double[] row = [.. design.Rows[i]];
            if (i > 0)
            {
                band[i] = covariance.Beside[i] * weights[i - 1];
                Spans.AddMultiple(row, -band[i], rows[i - 1].Factors);
            }

            weights[i] = 1 / (covariance.Diagonal[i] + tauSquared - band[i] * covariance.Beside[i]);
            rows[i] = new(design.Columns, row);
        }

        return new(rows, weights, band);
    }

    // It is the derivative of ln|Vτ| = Σ ln D in τ².
    public override double TraceOfInverse()
    {
        double trace = 0;
        double pivotSlope = 0;
        for (var i = 0; i < band.Length; i++)
        {
            pivotSlope = 1 + band[i] * band[i] * pivotSlope;
            trace += pivotSlope * Weights[i];
        }

        return trace;
    }

    /// <summary>The vector must be rotated already.</summary>
    public override double[] Whiten(double[] vector)
    {
        double[] whitened = [.. vector];
        for (var i = 1; i < whitened.Length; i++)
            whitened[i] -= band[i] * whitened[i - 1];
        return whitened;
    }

    public override void Unwhiten(double[] vector)
    {
        for (var i = vector.Length - 1; i > 0; i--)
            vector[i - 1] -= band[i] * vector[i];
    }

    // tr Vτ⁻¹ − ΣbᵀCb, over the rows b of Vτ⁻¹A.
    public override double ResidualTrace(LinearSolution solution)
    {
        var trace = TraceOfInverse();
        var row = new double[Rows[0].Factors.Length];
        for (var i = Rows.Length - 1; i >= 0; i--)
        {
            Spans.AddMultiple(row, Weights[i], Rows[i].Factors);
            trace -= solution.Factor.Variance(Rows[i] with { Factors = row });
            for (var k = 0; k < row.Length; k++)
                row[k] *= -band[i];
        }

        return trace;
    }
}
