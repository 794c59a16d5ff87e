using CommonMean.Numerics;
using CommonMean.Samples;

namespace CommonMean.Linear.Solver;

/// <summary>
/// Fits correlated measurements at any τ: in the tridiagonal basis where that agrees with the Cholesky factor at
/// τ = 0, where the rotation does the most harm; and otherwise, more slowly, by a new factor for each τ.
/// </summary>
internal sealed class CorrelatedScatter
{
    private const double Tolerance = 1e-7;

    private readonly Design design;
    private readonly CorrelationMatrix matrix;
    private readonly double[] values;
    private readonly LinearSolution stated;
    private readonly WorkMeter work;
    private readonly RotatedDesign rotated;
    private readonly double[] rotatedValues;
    private readonly bool isRotationAccurate;

    public CorrelatedScatter(
        Design design,
        CorrelationMatrix matrix,
        double[] values,
        LinearSolution stated,
        WorkMeter work
    )
    {
        (this.design, this.matrix, this.values, this.stated, this.work) = (design, matrix, values, stated, work);
        double n = values.Length;
        work.Reserve(n * n * (20 + 0.4 * n + 0.6 * design.Unknowns));
        rotated = new RotatedDesign(design, matrix.Reduce(design.Uncertainties));
        rotatedValues = [.. values];
        rotated.Covariance.Rotate(rotatedValues);
        isRotationAccurate = AgreesWithCholesky(Rotated(0));

        // Bounds serve as well as the eigenvalues: 1/tr V⁻¹ from below, and tr V from above.
        VarianceRange = (1 / At(0).Whitening.TraceOfInverse(), Spans.Sum(design.Variances));
    }

    public (double Min, double Max) VarianceRange { get; }

    public LinearSolution At(double tauSquared) => isRotationAccurate ? Rotated(tauSquared) : Unrotated(tauSquared);

    public LinearSolution Unrotated(double tauSquared) =>
        tauSquared == 0
            ? stated
            : new(CholeskyWhitening.Of(design, matrix, tauSquared, work), values, design.Unknowns, work);

    private LinearSolution Rotated(double tauSquared) =>
        new(TridiagonalWhitening.Of(rotated, tauSquared), rotatedValues, design.Unknowns, work);

    private bool AgreesWithCholesky(LinearSolution solution)
    {
        var whitening = solution.Whitening;
        if (!Array.TrueForAll(whitening.Weights, weight => weight > 0))
            return false;
        if (!(Math.Abs(solution.ChiSquare - stated.ChiSquare) <= Tolerance * (1 + stated.ChiSquare)))
            return false;

        // tr P is a difference there, which must keep its digits too.
        var keepsTrace = Tolerance * whitening.ResidualTrace(solution) > 1e-16 * whitening.TraceOfInverse();
        return keepsTrace && Array.TrueForAll(design.AllColumns, column => Agrees(solution, column));
    }

    private bool Agrees(LinearSolution solution, int column)
    {
        var unknown = Combination.Single(column);
        var variance = stated.Factor.Variance(unknown);
        var allowedShift = Tolerance * Math.Sqrt(variance) * (1 + Math.Sqrt(stated.ChiSquare));
        return Math.Abs(solution.Factor.Variance(unknown) - variance) <= Tolerance * variance
            && Math.Abs(solution.Unknowns[column] - stated.Unknowns[column]) <= allowedShift;
    }
}
