using CommonMean.Numerics;
using CommonMean.Samples;

namespace CommonMean.Diagnostics.Equivalence;

/// <summary>A reference that is a sum of parts, such as a level and a slope, in the sample's scale.</summary>
/// <param name="Shares">For each part, the share of every measurement in it, by position in the set.</param>
/// <param name="FactorsAt">The factor of each part in the reference for one measurement.</param>
/// <param name="VarianceOf">The method's own variance of the parts with these factors.</param>
/// <param name="DifferenceAt">A measurement less its reference.</param>
/// <param name="TauSquared">The τ² that is counted in the errors.</param>
internal sealed record ReferenceParts(
    double[][] Shares,
    Func<int, double[]> FactorsAt,
    Func<double[], double> VarianceOf,
    Func<int, double> DifferenceAt,
    double TauSquared
);

/// <summary>
/// For any reference, with the shares c and the uncertainty u_r. With T = V + τ²I,
/// u(d)² = T_ii − 2Σc_j·T_ij + max(u_r², cᵀTc): the variance of x − cᵀx, and whatever the method claims beyond cᵀTc.
/// A pair is the difference of two such d. U = k·u(d).
/// </summary>
internal sealed class SharesComparison : Comparison
{
    // Below this share of T_ii, the formula has lost too many digits, and the errors are added up one by one.
    private const double Cancelled = 1e-6;

    // A smaller excess of u_r² over cᵀTc is rounding.
    private const double Rounding = 1e-10;

    private readonly Referenced input;
    private readonly ReferenceParts parts;
    private readonly double[] uncertainties;
    private readonly int[] rows;

    // T times each part's shares, and the covariances of the parts.
    private readonly double[][] covariances;
    private readonly double[][] amongParts;

    public SharesComparison(Referenced input, ReferenceParts parts)
    {
        (this.input, this.parts) = (input, parts);
        uncertainties = [.. Enumerable.Range(0, input.Set.All.Length).Select(input.UncertaintyOf)];
        rows = input.Set.Correlations is null ? [] : CorrelationMatrix.Rows(input.Set.All);
        covariances = Array.ConvertAll(parts.Shares, TimesCovariance);
        amongParts = Array.ConvertAll(parts.Shares, shares =>
            Array.ConvertAll(covariances, other => Spans.Dot(shares, other))
        );
    }

    /// <summary>For one value from any method. The shares are 0 unless it is a weighted sum.</summary>
    public static SharesComparison OfMethod(Referenced input)
    {
        var (sample, fit) = (input.Sample, input.Fit);
        var shares = new double[input.Set.All.Length];
        var weights = fit.Weights?.Invoke();
        var total = Spans.Sum(weights);
        foreach (var (row, index) in input.Set.IncludedIndices().Index())
            shares[index] = weights?[row] / total ?? (input.Procedure.ReportsWeightedMean ? sample.ShareOf(row) : 0);

        var found = (fit.Details?.GetValueOrDefault("tau") ?? 0) * sample.InverseScale;
        var tau = input.Options.IgnoreTau ? 0 : found;

        // The method's own uncertainty holds τ. Without τ, a weighted sum has only the stated errors.
        var hasOnlyStatedErrors = tau < found && weights is not null;
        var variance = hasOnlyStatedErrors ? 0 : Math.Pow(fit.Uncertainty * sample.InverseScale, 2);
        return OfOneValue(input, shares, variance, index => input.Less(index, fit.Value), tau * tau);
    }

    /// <summary>For a given value. What the participants share does not cancel against it.</summary>
    public static SharesComparison OfGiven(Referenced input, ExactNumber value)
    {
        var toScale = input.Sample.InverseScale;
        var slope = input.Set.Transform == Transform.Log ? value.ToDouble() : 1;
        var uncertainty = double.Hypot(input.Options.ReferenceUncertainty!.Value, input.Options.SharedUncertainty);
        var variance = Math.Pow(uncertainty / slope * toScale, 2);
        return OfOneValue(
            input,
            new double[input.Set.All.Length],
            variance,
            index => input.Set.Less(index, value) * toScale,
            0
        );
    }

    public override Difference FromReference(int index)
    {
        var own = Math.Pow(uncertainties[index], 2) + parts.TauSquared;
        return Compare(parts.DifferenceAt(index), own, parts.FactorsAt(index), [(index, 1)]);
    }

    public override Difference Between(int first, int second)
    {
        // In this form a correlation near 1 does not cancel.
        var (s, t) = (uncertainties[first], uncertainties[second]);
        var own = (s - t) * (s - t) + 2 * s * t * (1 - Correlation(first, second)) + 2 * parts.TauSquared;
        double[] factors = [.. parts.FactorsAt(first).Zip(parts.FactorsAt(second), (mine, theirs) => mine - theirs)];

        // A reference that both have cancels. It must not take their digits with it.
        var difference = Array.TrueForAll(factors, factor => factor == 0)
            ? input.Less(first, input.Set.All[second].Value)
            : parts.DifferenceAt(first) - parts.DifferenceAt(second);
        return Compare(difference, own, factors, [(first, 1), (second, -1)]);
    }

    private static SharesComparison OfOneValue(
        Referenced input,
        double[] shares,
        double variance,
        Func<int, double> differenceAt,
        double tauSquared
    ) => new(input, new([shares], _ => [1], factors => factors[0] == 0 ? 0 : variance, differenceAt, tauSquared));

    private Difference Compare(double difference, double own, double[] factors, (int Index, double Sign)[] measurements)
    {
        double withReference = 0;
        double ofReference = 0;
        foreach (var (k, factor) in factors.Index())
        {
            withReference += factor * measurements.Sum(one => one.Sign * covariances[k][one.Index]);
            ofReference += factor * Spans.Dot(factors, amongParts[k]);
        }

        var variance = own - 2 * withReference + ofReference;
        if (variance < Cancelled * own)
            variance = SummedVariance(factors, measurements);
        var excess = parts.VarianceOf(factors) - ofReference;
        variance += excess > Rounding * ofReference ? excess : 0;
        var isItself = variance <= Linear.Solver.LinearSolution.LeastRedundancy * own;
        return Difference.OfVariance(isItself ? 0 : difference, isItself ? 0 : variance, input.Options.CoverageFactor);
    }

    private double SummedVariance(double[] factors, (int Index, double Sign)[] measurements)
    {
        var weights = new double[uncertainties.Length];
        foreach (var (factor, shares) in factors.Zip(parts.Shares))
            Spans.AddMultiple(weights, -factor, shares);
        foreach (var (index, sign) in measurements)
            weights[index] += sign;
        return Spans.Dot(weights, TimesCovariance(weights));
    }

    private double[] TimesCovariance(double[] weights)
    {
        var n = weights.Length;
        var isCorrelated = input.Set.Correlations is not null;
        input.Context.Work.Reserve(isCorrelated ? 5.0 * n * n : 10.0 * n);
        var product = new double[n];
        for (var i = 0; i < n; i++)
        {
            double sum = 0;
            var (start, end) = isCorrelated ? (0, n) : (i, i + 1);
            for (var j = start; j < end; j++)
                sum += Correlation(i, j) * uncertainties[j] * weights[j];
            product[i] = uncertainties[i] * sum + parts.TauSquared * weights[i];
        }

        return product;
    }

    private double Correlation(int first, int second) =>
        first == second ? 1 : input.Set.Correlations?[rows[first], rows[second]] ?? 0;
}
