using CommonMean.Numerics;

namespace CommonMean.Samples;

/// <summary>A valid correlation matrix R, with its Cholesky factor L (R = L·Lᵀ).</summary>
/// <remarks>
/// Rows are reordered with the included measurements first, so the leading block is the factor of those alone.
/// The factorisation is ours because MathNet's neither names the failing row nor refuses a matrix that is singular to
/// rounding.
/// </remarks>
internal sealed class CorrelationMatrix
{
    // Below this, a pivot is mostly rounding error, and so would the weights be.
    private const double MinPivot = 1e-10;

    private readonly double[][] entries;
    private Reduction? recent;

    private CorrelationMatrix(double[][] entries, double[][] factor) => (this.entries, Factor) = (entries, factor);

    /// <summary>The rows of L, each up to its diagonal.</summary>
    public double[][] Factor { get; }

    /// <summary>The correlation of two rows.</summary>
    public double this[int first, int second] => entries[Math.Max(first, second)][Math.Min(first, second)];

    /// <summary>The position in the set of each row.</summary>
    public static int[] Order(Measurement[] measurements) =>
        [.. Enumerable.Range(0, measurements.Length).OrderBy(i => !measurements[i].Included)];

    /// <summary>Null if the matrix is not positive definite.</summary>
    /// <param name="between">The correlation of two different measurements, by position in the set.</param>
    /// <param name="measurements">The set.</param>
    /// <param name="failing">The first measurement that makes it so.</param>
    public static CorrelationMatrix? Factorize(
        Func<int, int, double> between,
        Measurement[] measurements,
        out int failing
    )
    {
        var order = Order(measurements);
        var entries = Triangle(order.Length, (i, j) => between(order[i], order[j]));
        var factor = Cholesky(entries, MinPivot);
        var isComplete = factor.Length == order.Length;
        failing = isComplete ? -1 : order[factor.Length];
        return isComplete ? new CorrelationMatrix(entries, factor) : null;
    }

    /// <summary>The row of each position in the set.</summary>
    public static int[] Rows(Measurement[] measurements)
    {
        var rows = new int[measurements.Length];
        foreach (var (row, index) in Order(measurements).Index())
            rows[index] = row;
        return rows;
    }

    /// <summary>The same correlations, after a change in which measurements are included.</summary>
    public CorrelationMatrix Reordered(Measurement[] before, Measurement[] after)
    {
        var rows = Rows(before);
        return Factorize((i, j) => this[rows[i], rows[j]], after, out _)
            ?? throw new NoRootException("The correlations are too close to singular.");
    }

    /// <summary>The correlations among some included measurements of a set. Null if they are independent.</summary>
    public CorrelationMatrix? Among(int[] members, Measurement[] all)
    {
        var rows = Rows(all);
        var part = Factorize(
            (i, j) => this[rows[members[i]], rows[members[j]]],
            Array.ConvertAll(members, i => all[i]),
            out _
        ) ?? throw new NoRootException("The correlations are too close to singular.");
        var isCorrelated = Array.Exists(part.entries, row => row.AsSpan(..^1).ContainsAnyExcept(0));
        return isCorrelated ? part : null;
    }

    /// <summary>The correlations of the leading rows once independent errors are added to each.</summary>
    /// <param name="kept">Each row's standard uncertainty before, divided by the one after.</param>
    public CorrelationMatrix Diluted(double[] kept)
    {
        var diluted = Triangle(kept.Length, (i, j) => entries[i][j] * kept[i] * kept[j]);
        return new CorrelationMatrix(diluted, Cholesky(diluted, minPivot: 0));
    }

    /// <summary>
    /// The covariance of the leading rows in tridiagonal form. A simulation asks for the same one often.
    /// </summary>
    public Tridiagonal Reduce(ReadOnlySpan<double> uncertainties)
    {
        if (recent is { } known && uncertainties.SequenceEqual(known.Uncertainties))
            return known.Covariance;
        var s = uncertainties.ToArray();
        var covariance = new Tridiagonal(s.Length, (i, j) => this[i, j] * s[i] * s[j]);
        recent = new Reduction(s, covariance);
        return covariance;
    }

    /// <summary>
    /// Replaces b by L·b, over the leading block of b's length: independent errors become correlated.
    /// </summary>
    public void Correlate(Span<double> b)
    {
        for (var i = b.Length - 1; i >= 0; i--)
            b[i] = Spans.Dot(b[..(i + 1)], Factor[i]);
    }

    /// <summary>Replaces b by L⁻¹b, over the leading block of b's length.</summary>
    public void Whiten(Span<double> b)
    {
        for (var i = 0; i < b.Length; i++)
            b[i] = (b[i] - Spans.Dot(b[..i], Factor[i])) / Factor[i][i];
    }

    /// <summary>Replaces b by L⁻ᵀb, over the leading block of b's length.</summary>
    public void SolveTransposed(Span<double> b)
    {
        for (var i = b.Length - 1; i >= 0; i--)
        {
            b[i] /= Factor[i][i];
            for (var j = 0; j < i; j++)
                b[j] -= Factor[i][j] * b[i];
        }
    }

    private static double[][] Triangle(int size, Func<int, int, double> offDiagonal)
    {
        var rows = new double[size][];
        for (var i = 0; i < size; i++)
        {
            rows[i] = new double[i + 1];
            for (var j = 0; j < i; j++)
                rows[i][j] = offDiagonal(i, j);
            rows[i][i] = 1;
        }

        return rows;
    }

    /// <summary>The rows of L, as far as the matrix is positive definite.</summary>
    private static double[][] Cholesky(double[][] entries, double minPivot)
    {
        var factor = new double[entries.Length][];
        for (var i = 0; i < factor.Length; i++)
        {
            var row = factor[i] = new double[i + 1];
            for (var j = 0; j < i; j++)
                row[j] = (entries[i][j] - Spans.Dot(row.AsSpan(0, j), factor[j])) / factor[j][j];
            var pivot = 1 - Spans.Dot(row.AsSpan(0, i), row);
            if (!(pivot > minPivot))
                return factor[..i];
            row[i] = Math.Sqrt(pivot);
        }

        return factor;
    }

    private sealed record Reduction(double[] Uncertainties, Tridiagonal Covariance);
}
