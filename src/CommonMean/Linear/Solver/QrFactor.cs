using System.Numerics;
using System.Runtime.InteropServices;
using CommonMean.Numerics;

namespace CommonMean.Linear.Solver;

/// <summary>
/// The QR factorisation of weighted rows, as AᵀWA = UᵀDU with a unit upper triangle U. Rows are taken in one at a time
/// by Givens rotations without square roots (Gentleman 1973, J. Inst. Math. Appl. 12, 329).
/// </summary>
/// <remarks>
/// MathNet's QR needs all of A as a dense matrix. This one never stores A, and works only on the columns that a row
/// reaches, so subgroups cost n and a network far less than n·p². Rotations also bear very unequal weights, and the
/// scale of a column does not matter to them.
/// </remarks>
internal sealed class QrFactor(int unknowns, WorkMeter work)
{
    private const double NanosecondsPerColumn = 10;
    private const double NanosecondsPerElement = 0.4;
    private const double NanosecondsPerReport = 100_000;

    private readonly double[] pivots = new double[unknowns];
    private readonly double[] rotatedValues = new double[unknowns];

    // Row k of U from column k + 1 on, and the column after the last one that it reaches.
    private readonly double[]?[] upper = new double[]?[unknowns];
    private readonly int[] ends = new int[unknowns];

    // All zeros between calls.
    private readonly double[] scratch = new double[unknowns];
    private double unreported;

    /// <summary>ln|AᵀWA|, which is −ln|C|.</summary>
    public double LogDeterminant => pivots.Sum(Math.Log);

    /// <summary>The regression of the second column on the first. For a first column of ones, its weighted mean.</summary>
    public double FirstRegression => upper[0]?[0] ?? 0;

    public void Add(Combination row, double value, double weight)
    {
        var end = row.End;
        for (var k = row.WriteTo(scratch); k < end; k++)
        {
            var element = scratch[k];
            scratch[k] = 0;
            var added = weight * element * element;
            if (added == 0)
                continue;

            var inverse = 1 / (pivots[k] + added);
            var (kept, taken) = (pivots[k] * inverse, weight * element * inverse);
            pivots[k] += added;
            weight *= kept;
            (rotatedValues[k], value) = (kept * rotatedValues[k] + taken * value, value - element * rotatedValues[k]);

            end = ends[k] = Math.Max(end, ends[k]);
            if (end > k + 1)
                Rotate(
                    scratch.AsSpan(k + 1, end - k - 1),
                    upper[k] ??= new double[unknowns - k - 1],
                    element,
                    kept,
                    taken
                );
            Count(end - k);
        }
    }

    /// <summary>β, the unknowns that fit best.</summary>
    public double[] Solve() => SolveUpper([.. rotatedValues]);

    /// <summary>cᵀCc = Σz²/D with Uᵀz = c: a sum of squares, which does not cancel.</summary>
    public double Variance(Combination figure)
    {
        double variance = 0;
        var end = figure.End;
        for (var k = figure.WriteTo(scratch); k < end; k++)
        {
            var element = scratch[k];
            if (element == 0)
                continue;
            variance += element * element / pivots[k];
            end = Math.Max(end, Eliminate(scratch, k));
            scratch[k] = 0;
        }

        return variance;
    }

    /// <summary>The figure's error in terms of independent unit errors. Products of two give a covariance.</summary>
    public double[] Error(Combination figure)
    {
        var error = figure.ToVector(unknowns);
        for (var k = 0; k < unknowns; k++)
        {
            if (error[k] == 0)
                continue;
            Eliminate(error, k);
            error[k] /= Math.Sqrt(pivots[k]);
        }

        return error;
    }

    /// <summary>C·c, the figure's covariance with each unknown.</summary>
    public double[] Covariances(Combination figure)
    {
        var solved = Error(figure);
        for (var k = 0; k < unknowns; k++)
            solved[k] /= Math.Sqrt(pivots[k]);
        return SolveUpper(solved);
    }

    /// <summary>How much H grows if β + shift must be a multiple of one direction.</summary>
    public double ChiSquareAcross(double[] direction, double[] shift)
    {
        var along = TimesUpper(direction);
        var values = TimesUpper(shift);
        Spans.AddMultiple(values, 1, rotatedValues);

        // The heaviest element is made 0 first, so that its rounding cannot outweigh the others.
        var heaviest = Enumerable.Range(0, unknowns).MaxBy(k => pivots[k] * along[k] * along[k]);
        Spans.AddMultiple(values, -values[heaviest] / along[heaviest], along);
        values[heaviest] = 0;
        Spans.AddMultiple(values, -Weighted(along, values) / Weighted(along, along), along);
        return Weighted(values, values);
    }

    // Each element is computed alone, so the width of the vectors cannot change the result.
    private static void Rotate(Span<double> row, Span<double> ofUpper, double element, double kept, double taken)
    {
        var rowLanes = MemoryMarshal.Cast<double, Vector<double>>(row);
        var upperLanes = MemoryMarshal.Cast<double, Vector<double>>(ofUpper);
        for (var i = 0; i < rowLanes.Length; i++)
            (rowLanes[i], upperLanes[i]) = (
                rowLanes[i] - element * upperLanes[i],
                kept * upperLanes[i] + taken * rowLanes[i]
            );
        for (var i = rowLanes.Length * Vector<double>.Count; i < row.Length; i++)
            (row[i], ofUpper[i]) = (row[i] - element * ofUpper[i], kept * ofUpper[i] + taken * row[i]);
    }

    private double Weighted(double[] first, double[] second)
    {
        double sum = 0;
        for (var k = 0; k < unknowns; k++)
            sum += pivots[k] * first[k] * second[k];
        return sum;
    }

    /// <summary>One step of solving Uᵀz = c in place. It returns the column after the last that it changed.</summary>
    private int Eliminate(double[] vector, int k)
    {
        var row = Upper(k);
        Spans.AddMultiple(vector.AsSpan(k + 1, row.Length), -vector[k], row);
        Count(row.Length);
        return ends[k];
    }

    private double[] SolveUpper(double[] vector)
    {
        for (var k = unknowns - 1; k >= 0; k--)
            vector[k] -= TimesRow(k, vector);
        return vector;
    }

    private double[] TimesUpper(double[] vector)
    {
        var product = new double[unknowns];
        for (var k = 0; k < unknowns; k++)
            product[k] = vector[k] + TimesRow(k, vector);
        return product;
    }

    private double TimesRow(int k, double[] vector)
    {
        var row = Upper(k);
        Count(row.Length);
        return Spans.Dot(row, vector.AsSpan(k + 1));
    }

    private ReadOnlySpan<double> Upper(int k) => upper[k] is { } row ? row.AsSpan(0, ends[k] - k - 1) : [];

    private void Count(int elements)
    {
        unreported += NanosecondsPerColumn + NanosecondsPerElement * elements;
        if (unreported < NanosecondsPerReport)
            return;
        work.Reserve(unreported);
        unreported = 0;
    }
}
