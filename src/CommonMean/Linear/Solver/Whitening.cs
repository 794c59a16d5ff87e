using CommonMean.Numerics;

namespace CommonMean.Linear.Solver;

/// <summary>
/// The included measurements at one τ, turned by a matrix T into rows with independent errors: Vτ⁻¹ = TᵀWT for a
/// diagonal W.
/// </summary>
internal abstract class Whitening(Combination[] rows, double[] weights)
{
    /// <summary>The rows of T·A.</summary>
    public Combination[] Rows => rows;

    /// <summary>The diagonal of W.</summary>
    public double[] Weights => weights;

    /// <summary>ln|Vτ|.</summary>
    public virtual double LogDeterminant => -Spans.SumOfLogs(weights);

    /// <summary>tr Vτ⁻¹.</summary>
    public abstract double TraceOfInverse();

    /// <summary>T·b. It may be b itself.</summary>
    public abstract double[] Whiten(double[] vector);

    /// <summary>Replaces b by Tᵀb, or by a vector of the same length if the basis is rotated.</summary>
    public abstract void Unwhiten(double[] vector);

    /// <summary>tr P, for the fit to these rows.</summary>
    public abstract double ResidualTrace(LinearSolution solution);
}

/// <summary>Independent measurements: T is 1, and the weights are 1/(s² + τ²).</summary>
internal sealed class IndependentWhitening(Combination[] rows, double[] weights) : Whitening(rows, weights)
{
    public static IndependentWhitening Of(Combination[] rows, double[] variances, double tauSquared)
    {
        var weights = GC.AllocateUninitializedArray<double>(rows.Length);
        Spans.Reciprocals(variances, tauSquared, weights);
        return new(rows, weights);
    }

    public override double TraceOfInverse() => Spans.Sum(Weights);

    public override double[] Whiten(double[] vector) => vector;

    public override void Unwhiten(double[] vector) { }

    public override double ResidualTrace(LinearSolution solution)
    {
        double trace = 0;
        for (var row = 0; row < Rows.Length; row++)
            trace += Weights[row] * solution.Redundancy(row);
        return trace;
    }
}
