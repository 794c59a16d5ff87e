using CommonMean.Numerics;
using static System.FormattableString;

namespace CommonMean.Samples;

/// <summary>A valid correlation matrix R, held as its Cholesky factor L (R = L·Lᵀ).</summary>
/// <remarks>
/// Rows are reordered with the included measurements first, so the leading block is the factor of those alone.
/// The factorisation is ours because MathNet's neither names the failing row nor refuses a matrix that is singular to
/// rounding.
/// </remarks>
internal sealed class CorrelationMatrix
{
    // Matrices computed in floating point miss symmetry and a unit diagonal by rounding.
    private const double Slack = 1e-9;

    // Below this, a pivot is mostly rounding error, and so would the weights be.
    private const double MinPivot = 1e-10;
    private const int MaxFaults = 100;

    private CorrelationMatrix(double[][] factor) => Factor = factor;

    /// <summary>The rows of L, each up to its diagonal.</summary>
    public double[][] Factor { get; }

    /// <summary>Where the matrix stands in the input.</summary>
    public static Place Place { get; } = new("correlations");

    public static Outcome<CorrelationMatrix> Create(
        IReadOnlyList<IReadOnlyList<double>> rows,
        Measurement[] measurements
    )
    {
        var n = measurements.Length;
        Fault[] faults = [.. SizeFaults(rows, n).Take(MaxFaults)];
        if (faults.Length == 0)
            faults = [.. EntryFaults(rows).Take(MaxFaults)];
        if (faults.Length > 0)
            return new(faults);

        int[] order = [.. Enumerable.Range(0, n).OrderBy(i => !measurements[i].Included)];
        var factor = new double[n][];
        for (var i = 0; i < n; i++)
        {
            var row = factor[i] = new double[i + 1];
            for (var j = 0; j < i; j++)
            {
                var entry = (rows[order[i]][order[j]] + rows[order[j]][order[i]]) / 2;
                row[j] = (entry - Spans.Dot(row.AsSpan(0, j), factor[j])) / factor[j][j];
            }

            var pivot = 1 - Spans.Dot(row.AsSpan(0, i), row);
            if (!(pivot > MinPivot))
            {
                return new(
                    Fault.At(
                        Place,
                        "The matrix is not positive definite: "
                            + Invariant($"the correlations of measurements[{order[i]}] contradict the others, or ")
                            + "make it a copy of them. Check that row, or remove the measurement."
                    )
                );
            }

            row[i] = Math.Sqrt(pivot);
        }

        return new(new CorrelationMatrix(factor));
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

    private static IEnumerable<Fault> SizeFaults(IReadOnlyList<IReadOnlyList<double>> rows, int n)
    {
        var remedy = Invariant(
            $"Its size must be {n} × {n}: a row and a column for each measurement, excluded ones too."
        );
        if (rows.Count != n)
            return [Fault.At(Place, Invariant($"The matrix has {rows.Count} rows. {remedy}"))];
        return Enumerable
            .Range(0, n)
            .Where(i => rows[i].Count != n)
            .Select(i =>
                Fault.At(
                    Place with
                    {
                        Index = i,
                    },
                    Invariant($"This row of the matrix has {rows[i].Count} entries. {remedy}")
                )
            );
    }

    private static IEnumerable<Fault> EntryFaults(IReadOnlyList<IReadOnlyList<double>> rows)
    {
        for (var i = 0; i < rows.Count; i++)
        {
            for (var j = 0; j < rows.Count; j++)
            {
                if (EntryFault(rows, i, j) is { } message)
                    yield return Fault.At(Place with { Index = i, Part = Invariant($"[{j}]") }, message);
            }
        }
    }

    private static string? EntryFault(IReadOnlyList<IReadOnlyList<double>> rows, int i, int j)
    {
        var entry = rows[i][j];
        if (i == j)
        {
            var isOne = Math.Abs(entry - 1) <= Slack;
            return isOne
                ? null
                : Invariant($"The diagonal must be 1, but is {entry}. Send correlations, not covariances.");
        }

        if (!(Math.Abs(entry) <= 1))
            return Invariant($"Must be from -1 to 1, but is {entry}, so the matrix is not positive definite.");

        var mirror = rows[j][i];
        var isAsymmetric = i < j && Math.Abs(entry - mirror) > Slack;
        if (!isAsymmetric)
            return null;
        return Invariant($"The matrix is not symmetric: this is {entry}, ")
            + Invariant($"but correlations[{j}][{i}] is {mirror}. Make them equal.");
    }
}
