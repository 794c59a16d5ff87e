using System.Runtime.Intrinsics;
using CommonMean.Numerics;
using MathNet.Numerics;

namespace CommonMean.Estimators.Hierarchical;

/// <summary>The distribution of the effects λ in x = μ + λ + N(0, σ²). They have mean 0 and deviation τ.</summary>
internal abstract class LaboratoryEffects
{
    private const double LeastLikelihood = 1e-300;

    /// <summary>The power of σ by which the other measurements could favour a large one.</summary>
    public virtual double TailPower(int count) => count;

    /// <summary>The log likelihood of all measurements at every node.</summary>
    public abstract Sheet[] Fill(HierarchicalData data, Grid grid, bool isPilot, WorkMeter work);

    protected static void AddLogarithms(Span<double> likelihoods, Span<double> logSums)
    {
        var source = Lanes.Of(likelihoods);
        var target = Lanes.Of(logSums);
        for (var j = 0; j < target.Length; j++)
            target[j] += Vector256.Log(Vector256.MaxNative(source[j], Vector256.Create(LeastLikelihood)));
    }
}

/// <summary>Effects with no shape to fit, so that the location is μ and the scale is τ.</summary>
internal abstract class SymmetricEffects : LaboratoryEffects
{
    /// <summary>The nominal cost of one density.</summary>
    public abstract double Nanoseconds { get; }

    /// <summary>Adds the weighted density of the value to the sums, for each μ.</summary>
    public abstract void AddDensity(
        double value,
        (double Sigma, double Weight) node,
        double tau,
        double[] means,
        Span<double> sums
    );

    public sealed override Sheet[] Fill(HierarchicalData data, Grid grid, bool isPilot, WorkMeter work)
    {
        work.Reserve(grid.Cells * (data.SigmaNodes * Nanoseconds + 4 * data.Laboratories.Length));
        var rows = new double[grid.ScaleCount][];
        work.Cores.For(rows.Length, l =>
        {
            var tau = grid.ScaleAt(l);
            var likelihoods = new double[grid.Locations.Length];
            rows[l] = new double[likelihoods.Length];
            foreach (var laboratory in data.Laboratories)
            {
                Array.Clear(likelihoods);
                foreach (var node in laboratory.Nodes)
                    AddDensity(laboratory.Value, node, tau, grid.Locations, likelihoods);
                AddLogarithms(likelihoods, rows[l]);
            }
        });
        return [new Sheet(ShiftPerScale: 0, TauPerScale: 1, Weight: 1, rows)];
    }
}

/// <summary>x is normal, with the variance τ² + σ².</summary>
internal sealed class GaussianEffects : SymmetricEffects
{
    public override double Nanoseconds => 3;

    public override void AddDensity(
        double value,
        (double Sigma, double Weight) node,
        double tau,
        double[] means,
        Span<double> sums
    )
    {
        var variance = tau * tau + node.Sigma * node.Sigma;
        var height = node.Weight * Constants.InvSqrt2Pi / Math.Sqrt(variance);
        var decay = -0.5 / variance;
        var source = Lanes.Of(means);
        var target = Lanes.Of(sums);
        for (var j = 0; j < target.Length; j++)
        {
            var d = Vector256.Create(value) - source[j];
            target[j] += Lanes.Exp(d * d * decay) * height;
        }
    }
}

/// <summary>
/// With b = τ/√2, the density is (E(d) + E(−d))/4b, where E(d) = exp(σ²/2b² − d/b)·erfc κ and κ = (σ/b − d/σ)/√2.
/// </summary>
internal sealed class LaplaceEffects : SymmetricEffects
{
    public override double Nanoseconds => 16;

    public override void AddDensity(
        double value,
        (double Sigma, double Weight) node,
        double tau,
        double[] means,
        Span<double> sums
    )
    {
        var b = tau * Constants.Sqrt1Over2;
        var height = node.Weight / (4 * b);
        var ratio = Vector256.Create(node.Sigma / b * Constants.Sqrt1Over2);
        var perSigma = Constants.Sqrt1Over2 / node.Sigma;
        var source = Lanes.Of(means);
        var target = Lanes.Of(sums);
        for (var j = 0; j < target.Length; j++)
        {
            // E = exp(−z²)·e^(κ²)·erfc κ cannot overflow. Below 0, erfc κ = 2 − erfc |κ|.
            var z = Vector256.Abs(Vector256.Create(value) - source[j]) * perSigma;
            var bell = Lanes.Exp(-(z * z));
            var kappa = ratio - z;
            var farSide = bell * Lanes.ScaledErfc(ratio + z);
            var nearSide = bell * Lanes.ScaledErfc(Vector256.Abs(kappa));
            var reflected = Lanes.Exp(Vector256.MinNative(ratio * (kappa - z), default)) * 2 - nearSide;
            target[j] +=
                (farSide + Vector256.ConditionalSelect(Vector256.IsNegative(kappa), reflected, nearSide)) * height;
        }
    }
}
