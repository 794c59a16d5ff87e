namespace CommonMean.Series.Fitting;

/// <summary>
/// What each source's residuals add up to, over the quantities in the fit that have two sources or more.
/// </summary>
/// <param name="covariance">Q of the offsets.</param>
internal sealed class ResidualSums(SquareMatrix covariance) : IQuantitySums<ResidualSums>
{
    private readonly SourceSums[] sums = new SourceSums[covariance.Size];
    private readonly SquareMatrix sharedWeight = new(covariance.Size);
    private readonly double[] projected = new double[covariance.Size];

    /// <summary>Σ ln W over the quantities.</summary>
    public double LogWeights { get; private set; }

    public SourceSums this[int source] => sums[source];

    /// <summary>
    /// Twice the Fisher information of two sources' ln f²: Σ(1 − p)² on the diagonal, and Σp·p′ beside it. The small
    /// part that the offsets take is left out, which changes the way to the estimate but not the estimate.
    /// </summary>
    public double Information(int first, int second) =>
        first == second ? sums[first].Information : sharedWeight.OfPair(first, second);

    public void Add(WeightedQuantity quantity)
    {
        var own = quantity.Sources;
        var w = quantity.Weights;
        var p = quantity.Shares;
        var r = quantity.Residuals;
        var ofMean = quantity.Project(covariance, projected);
        LogWeights += Math.Log(quantity.Weight);
        for (var i = 0; i < own.Length; i++)
        {
            // ρ = 1 − p − w·(e − p)ᵀQ(e − p)
            var others = quantity.ShareOfOthers(i);
            var ofOffsets = covariance[own[i]][own[i]] - 2 * projected[i] + ofMean;
            sums[own[i]] += new SourceSums(1, w[i], w[i] * r[i] * r[i], others - w[i] * ofOffsets, others * others);

            var row = sharedWeight[own[i]];
            for (var j = 0; j < i; j++)
                row[own[j]] += p[i] * p[j];
        }
    }

    public void Add(ResidualSums other)
    {
        LogWeights += other.LogWeights;
        sharedWeight.Add(other.sharedWeight);
        for (var source = 0; source < sums.Length; source++)
            sums[source] += other.sums[source];
    }
}

/// <summary>Sums over the measurements of one source.</summary>
/// <param name="Count">How many there are.</param>
/// <param name="Weight">Σw.</param>
/// <param name="Squares">Σw·r².</param>
/// <param name="Redundancy">Σρ, which Σw·r² is expected to equal.</param>
/// <param name="Information">Σ(1 − p)².</param>
internal readonly record struct SourceSums(
    int Count,
    double Weight,
    double Squares,
    double Redundancy,
    double Information
)
{
    public static SourceSums operator +(SourceSums a, SourceSums b) =>
        new(
            a.Count + b.Count,
            a.Weight + b.Weight,
            a.Squares + b.Squares,
            a.Redundancy + b.Redundancy,
            a.Information + b.Information
        );
}
