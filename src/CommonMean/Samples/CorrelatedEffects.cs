using CommonMean.Numerics;

namespace CommonMean.Samples;

/// <summary>
/// Measurements with the covariance C = V + τ²I. In the basis where V is tridiagonal, C = L·D·Lᵀ with one band in L,
/// so each τ costs linear time.
/// </summary>
internal sealed class CorrelatedEffects : RandomEffectsModel
{
    private const double Tolerance = 1e-7;

    private readonly Sample sample;
    private readonly Tridiagonal covariance;
    private readonly double[] ones;
    private readonly double[] values;

    // Filled anew by every call of At: D, the band of L, L⁻¹1 and L⁻¹(x − μ).
    private readonly double[] pivots;
    private readonly double[] band;
    private readonly double[] solvedOnes;
    private readonly double[] solvedResiduals;

    public CorrelatedEffects(Sample sample, CorrelationMatrix matrix)
        : base(sample)
    {
        this.sample = sample;
        covariance = matrix.Reduce(sample.Uncertainties);
        ones = [.. Enumerable.Repeat(1.0, sample.Count)];
        values = sample.Values.ToArray();
        covariance.Rotate(ones);
        covariance.Rotate(values);
        pivots = new double[sample.Count];
        band = new double[sample.Count];
        solvedOnes = new double[sample.Count];
        solvedResiduals = new double[sample.Count];
        IsAccurate = AgreesWithCholesky();
    }

    public override bool IsAccurate { get; }

    // Bounds serve as well as the eigenvalues: 1/tr V⁻¹ from below, and tr V from above.
    public override (double Min, double Max) VarianceRange
    {
        get
        {
            At(0);
            return (1 / TraceOfInverse(), Spans.Sum(sample.Variances));
        }
    }

    public override double NanosecondsPerLook => 30 + 20.0 * sample.Count;

    public override WeightedSums At(double tauSquared)
    {
        double weight = 0;
        double moment = 0;
        for (var i = 0; i < pivots.Length; i++)
        {
            var previous = Math.Max(i - 1, 0);
            band[i] = i == 0 ? 0 : covariance.Beside[i] / pivots[previous];
            pivots[i] = covariance.Diagonal[i] + tauSquared - band[i] * covariance.Beside[i];
            solvedOnes[i] = i == 0 ? ones[i] : ones[i] - band[i] * solvedOnes[previous];
            solvedResiduals[i] = i == 0 ? values[i] : values[i] - band[i] * solvedResiduals[previous];
            weight += solvedOnes[i] * solvedOnes[i] / pivots[i];
            moment += solvedOnes[i] * solvedResiduals[i] / pivots[i];
        }

        var mean = moment / weight;
        double chiSquare = 0;
        for (var i = 0; i < pivots.Length; i++)
        {
            solvedResiduals[i] -= mean * solvedOnes[i];
            chiSquare += solvedResiduals[i] * solvedResiduals[i] / pivots[i];
        }

        return new WeightedSums(weight, mean, chiSquare);
    }

    public override (WeightedSums Sums, double Deviance) Restricted(double tauSquared)
    {
        var sums = At(tauSquared);
        return (sums, sums.ChiSquare + Math.Log(sums.Weight) + Spans.SumOfLogs(pivots));
    }

    public override (WeightedSums Sums, double Pull) WithPull(double tauSquared) =>
        (At(tauSquared), SquaredSolution(solvedResiduals));

    public override double DevianceSlope(double tauSquared, bool isRestricted)
    {
        if (isRestricted)
            return Trace(tauSquared) - SquaredSolution(solvedResiduals);
        At(tauSquared);
        return TraceOfInverse() - SquaredSolution(solvedResiduals);
    }

    public override double[] Weights(double tauSquared) => sample.Correlated!.WithScatter(tauSquared).Shares;

    protected override double Trace(double tauSquared)
    {
        var weight = At(tauSquared).Weight;
        return TraceOfInverse() - SquaredSolution(solvedOnes) / weight;
    }

    // tr C⁻¹ is the derivative of ln det C = Σ ln d in τ².
    private double TraceOfInverse()
    {
        double trace = 0;
        double pivotSlope = 0;
        for (var i = 0; i < pivots.Length; i++)
        {
            pivotSlope = 1 + band[i] * band[i] * pivotSlope;
            trace += pivotSlope / pivots[i];
        }

        return trace;
    }

    /// <summary>|C⁻¹b|², from L⁻¹b.</summary>
    private double SquaredSolution(double[] solved)
    {
        double sum = 0;
        double carried = 0;
        for (var i = pivots.Length - 1; i >= 0; i--)
        {
            var element = solved[i] / pivots[i] - carried;
            sum += element * element;
            carried = band[i] * element;
        }

        return sum;
    }

    // The rotation mixes large variances with small ones, and τ = 0 is where that does the most harm. The Cholesky
    // factor of the correlations does not mix them. tr P is a difference, which must keep its digits too.
    private bool AgreesWithCholesky()
    {
        var trusted = sample.Sums;
        var rotated = At(0);
        var meanScale = trusted.InternalUncertainty * (1 + Math.Sqrt(trusted.ChiSquare));
        return Array.TrueForAll(pivots, pivot => pivot > 0)
            && Math.Abs(rotated.Weight - trusted.Weight) <= Tolerance * trusted.Weight
            && Math.Abs(rotated.Mean - trusted.Mean) <= Tolerance * meanScale
            && Math.Abs(rotated.ChiSquare - trusted.ChiSquare) <= Tolerance * (1 + trusted.ChiSquare)
            && Tolerance * Trace(0) > 1e-16 * TraceOfInverse();
    }
}
