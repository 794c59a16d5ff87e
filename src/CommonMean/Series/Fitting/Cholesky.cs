using CommonMean.Numerics;

namespace CommonMean.Series.Fitting;

/// <summary>A = LLᵀ of a symmetric, positive definite matrix.</summary>
/// <remarks>MathNet's accepts any positive pivot, also one that rounding has left without a right digit.</remarks>
internal sealed class Cholesky
{
    private const double LeastPivot = 1e-12;

    private readonly SquareMatrix lower;

    /// <exception cref="NoRootException">The matrix is singular to rounding.</exception>
    public Cholesky(SquareMatrix matrix)
    {
        lower = new(matrix.Size);
        for (var i = 0; i < matrix.Size; i++)
        {
            var row = lower[i];
            for (var j = 0; j < i; j++)
                row[j] = (matrix[i][j] - Spans.Dot(row[..j], lower[j][..j])) / lower[j][j];
            var pivot = matrix[i][i] - Spans.Dot(row[..i], row[..i]);
            if (!(pivot > LeastPivot * matrix[i][i]))
                throw new NoRootException("The matrix is singular to rounding.");
            row[i] = Math.Sqrt(pivot);
            LogDeterminant += Math.Log(pivot);
        }
    }

    public double LogDeterminant { get; }

    /// <summary>The nominal work of the factor and of an inverse.</summary>
    public static double Nanoseconds(double size) => size * size * (20 + size);

    public double[] Solve(ReadOnlySpan<double> right)
    {
        double[] x = [.. right];
        for (var i = 0; i < x.Length; i++)
            x[i] = (x[i] - Spans.Dot(lower[i][..i], x.AsSpan(0, i))) / lower[i][i];
        for (var i = x.Length - 1; i >= 0; i--)
        {
            var row = lower[i];
            x[i] /= row[i];
            for (var j = 0; j < i; j++)
                x[j] -= row[j] * x[i];
        }

        return x;
    }

    public SquareMatrix Inverse()
    {
        var inverse = new SquareMatrix(lower.Size);
        for (var i = 0; i < lower.Size; i++)
        {
            inverse[i][i] = 1;
            Solve(inverse[i]).CopyTo(inverse[i]);
        }

        return inverse;
    }
}
