using CommonMean.Numerics;
using CommonMean.Samples;

namespace CommonMean.Linear.Solver;

/// <summary>
/// Correlated measurements: T divides by each deviation, and then by the Cholesky factor L of the correlations. It is
/// accurate however unequal the uncertainties are, but every τ needs a factor of its own.
/// </summary>
internal sealed class CholeskyWhitening : Whitening
{
    private readonly CorrelationMatrix matrix;
    private readonly double[] deviations;
    private readonly WorkMeter work;

    private CholeskyWhitening(Combination[] rows, CorrelationMatrix matrix, double[] deviations, WorkMeter work)
        : base(rows, [.. Enumerable.Repeat(1.0, rows.Length)]) =>
        (this.matrix, this.deviations, this.work) = (matrix, deviations, work);

    public override double LogDeterminant =>
        2 * deviations.Select((deviation, i) => Math.Log(deviation * matrix.Factor[i][i])).Sum();

    private double NanosecondsPerSolve => 0.3 * deviations.Length * deviations.Length;

    public static CholeskyWhitening Of(Design design, CorrelationMatrix stated, double tauSquared, WorkMeter work)
    {
        var n = design.Rows.Length;
        var deviations = Array.ConvertAll(design.Variances, variance => Math.Sqrt(variance + tauSquared));
        var matrix = stated;
        if (tauSquared != 0)
        {
            work.Reserve(n * (n * (8 + 0.06 * n)));
            matrix = stated.Diluted([.. design.Uncertainties.Zip(deviations, (s, widened) => s / widened)]);
        }

        var rows = new Combination[n];
        for (var i = 0; i < n; i++)
        {
            work.Reserve((i + 1) * (4 + 0.3 * design.Unknowns));
            var factor = matrix.Factor[i];
            var row = design.Rows[i].ToVector(design.Unknowns);
            Spans.Divide(row, deviations[i]);
            for (var j = 0; j < i; j++)
            {
                if (factor[j] != 0)
                    Spans.AddMultiple(row, -factor[j], rows[j].Factors);
            }

            Spans.Divide(row, factor[i]);
            rows[i] = new(design.AllColumns, row);
        }

        return new(rows, matrix, deviations, work);
    }

    public override double TraceOfInverse() => WhitenedUnitVectors().Sum(column => Spans.Dot(column, column));

    public override double[] Whiten(double[] vector)
    {
        work.Reserve(NanosecondsPerSolve);
        double[] whitened = [.. vector.Zip(deviations, (element, deviation) => element / deviation)];
        matrix.Whiten(whitened);
        return whitened;
    }

    public override void Unwhiten(double[] vector)
    {
        work.Reserve(2 * NanosecondsPerSolve);
        matrix.SolveTransposed(vector);
        for (var i = 0; i < vector.Length; i++)
            vector[i] /= deviations[i];
    }

    // P's diagonal is what the fit leaves of each whitened unit vector.
    public override double ResidualTrace(LinearSolution solution) =>
        WhitenedUnitVectors().Sum(solution.ResidualVariance);

    private IEnumerable<double[]> WhitenedUnitVectors() =>
        Enumerable.Range(0, Rows.Length).Select(row => Whiten(Combination.Single(row).ToVector(Rows.Length)));
}
