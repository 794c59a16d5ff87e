namespace CommonMean.Numerics;

/// <summary>
/// A symmetric matrix V as Q·T·Qᵀ, with T tridiagonal and Q orthogonal (Householder; Golub and Van Loan, Matrix
/// Computations, section 8.3.1).
/// </summary>
/// <remarks>
/// Adding τ²I to V adds it to T, whose systems are solved in linear time. That is all that diagonalising V would give,
/// for a fraction of the work of MathNet's eigenvectors.
/// </remarks>
internal sealed class Tridiagonal
{
    // The unit vector of each reflection. Reflection k acts on the elements after the k-th.
    private readonly double[][] reflections;

    public Tridiagonal(int size, Func<int, int, double> entry)
    {
        var rows = new double[size][];
        for (var i = 0; i < size; i++)
        {
            rows[i] = new double[size];
            for (var j = 0; j < size; j++)
                rows[i][j] = entry(i, j);
        }

        Diagonal = new double[size];
        Beside = new double[size];
        reflections = new double[size - 1][];
        for (var k = 0; k < size - 1; k++)
        {
            (reflections[k], Beside[k + 1]) = Reflection(rows[k].AsSpan(k + 1));
            ReflectBothSides(rows.AsSpan(k + 1), reflections[k]);
        }

        for (var k = 0; k < size; k++)
            Diagonal[k] = rows[k][k];
    }

    public double[] Diagonal { get; }

    /// <summary>The element to the left of each diagonal one. The first is 0.</summary>
    public double[] Beside { get; }

    /// <summary>Replaces b by Qᵀb.</summary>
    public void Rotate(Span<double> b)
    {
        foreach (var direction in reflections)
        {
            var tail = b[^direction.Length..];
            Spans.AddMultiple(tail, -2 * Spans.Dot(tail, direction), direction);
        }
    }

    /// <summary>The direction whose reflection leaves only the column's first element, and that element.</summary>
    private static (double[] Direction, double First) Reflection(ReadOnlySpan<double> column)
    {
        var direction = column.ToArray();
        var first = -Math.CopySign(Math.Sqrt(Spans.Dot(column, column)), column[0]);
        direction[0] -= first;
        var length = Math.Sqrt(Spans.Dot(direction, direction));
        if (length == 0)
            return (direction, 0);
        for (var i = 0; i < direction.Length; i++)
            direction[i] /= length;
        return (direction, first);
    }

    // (I − 2vvᵀ)·A·(I − 2vvᵀ) = A − 2vqᵀ − 2qvᵀ, with q = Av − (vᵀAv)v.
    private static void ReflectBothSides(Span<double[]> rows, double[] v)
    {
        var q = new double[v.Length];
        for (var i = 0; i < v.Length; i++)
            q[i] = Spans.Dot(rows[i].AsSpan(^v.Length..), v);
        Spans.AddMultiple(q, -Spans.Dot(v, q), v);
        for (var i = 0; i < v.Length; i++)
        {
            var row = rows[i].AsSpan(^v.Length..);
            Spans.AddMultiple(row, -2 * v[i], q);
            Spans.AddMultiple(row, -2 * q[i], v);
        }
    }
}
