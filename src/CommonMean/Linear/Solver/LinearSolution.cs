using CommonMean.Numerics;

namespace CommonMean.Linear.Solver;

/// <summary>β(τ), C(τ) and H(τ): the least-squares fit at one τ.</summary>
internal sealed class LinearSolution
{
    /// <summary>A residual whose variance is a smaller share of its measurement's is only rounding.</summary>
    public const double LeastRedundancy = 1e-18;

    // Below this, 1 − h has lost too many digits to be taken as a difference.
    private const double SmallRedundancy = 1e-5;

    // Below this share, what is left of a variance may be mostly the rounding of what was taken away.
    private const double DoubtfulShare = 1e-10;
    private const int MaxProjections = 3;

    private readonly WorkMeter work;

    // W times the whitened residuals.
    private readonly double[] weightedResiduals;

    public LinearSolution(Whitening whitening, double[] values, int unknowns, WorkMeter work)
    {
        this.work = work;
        Whitening = whitening;
        var (rows, weights) = (whitening.Rows, whitening.Weights);
        var whitened = whitening.Whiten(values);
        work.Reserve(300 + NanosecondsPerPass);

        Factor = new QrFactor(unknowns, work);
        for (var i = 0; i < rows.Length; i++)
            Factor.Add(rows[i], whitened[i], weights[i]);
        Unknowns = Factor.Solve();

        weightedResiduals = GC.AllocateUninitializedArray<double>(rows.Length);
        double chiSquare = 0;
        for (var i = 0; i < rows.Length; i++)
        {
            var residual = whitened[i] - rows[i].Of(Unknowns);
            weightedResiduals[i] = weights[i] * residual;
            chiSquare += weightedResiduals[i] * residual;
        }

        ChiSquare = chiSquare;
    }

    public Whitening Whitening { get; }

    public QrFactor Factor { get; }

    public double[] Unknowns { get; }

    public double ChiSquare { get; }

    private double NanosecondsPerPass => Whitening.Rows.Length * (3.0 + Whitening.Rows[^1].Columns.Length);

    /// <summary>The rate −dH/dτ² = |Vτ⁻¹r|².</summary>
    public double Pull()
    {
        double[] solved = [.. weightedResiduals];
        Whitening.Unwhiten(solved);
        return Spans.Dot(solved, solved);
    }

    /// <summary>The weight of each whitened value in a figure.</summary>
    public double[] WhitenedShares(Combination figure)
    {
        work.Reserve(NanosecondsPerPass);
        var covariances = Factor.Covariances(figure);
        var shares = new double[Whitening.Rows.Length];
        for (var i = 0; i < shares.Length; i++)
            shares[i] = Whitening.Weights[i] * Whitening.Rows[i].Of(covariances);
        return shares;
    }

    /// <summary>1 − h, the share of a whitened row's variance that its residual has. It is 0 if none checks it.</summary>
    public double Redundancy(int row)
    {
        var weights = Whitening.Weights;
        var leverage = weights[row] * Factor.Variance(Whitening.Rows[row]);
        if (1 - leverage > SmallRedundancy)
            return 1 - leverage;
        return weights[row] * ResidualVariance(Combination.Single(row).ToVector(weights.Length));
    }

    /// <summary>The variance of a weighted sum of the whitened residuals: a sum of squares, which does not cancel.</summary>
    /// <param name="shares">The weight of each. It is overwritten.</param>
    public double ResidualVariance(double[] shares)
    {
        // A measurement that is far more precise than those that check it leaves a tiny rest. Taking the fit away
        // again removes the rounding from that rest.
        var variance = VarianceOf(shares);
        var doubtful = DoubtfulShare * variance;
        for (var projection = 0; projection < MaxProjections; projection++)
        {
            var before = variance;
            Spans.AddMultiple(shares, -1, WhitenedShares(FigureOf(shares)));
            variance = VarianceOf(shares);
            if (variance > doubtful || variance >= before / 2)
                break;
        }

        return variance;
    }

    /// <summary>What a weighted sum of the whitened values measures.</summary>
    private Combination FigureOf(double[] shares)
    {
        work.Reserve(NanosecondsPerPass);
        var factors = new double[Unknowns.Length];
        for (var i = 0; i < shares.Length; i++)
        {
            if (shares[i] != 0)
                Whitening.Rows[i].AddTo(factors, shares[i]);
        }

        return new([.. Enumerable.Range(0, factors.Length)], factors);
    }

    private double VarianceOf(double[] shares)
    {
        var weights = Whitening.Weights;
        double variance = 0;
        for (var i = 0; i < shares.Length; i++)
            variance += shares[i] * (shares[i] / weights[i]);
        return variance;
    }
}
