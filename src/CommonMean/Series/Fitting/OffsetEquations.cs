namespace CommonMean.Series.Fitting;

/// <summary>The offsets, in the grouping's unit, and their covariance Q.</summary>
/// <param name="Values">b of each source.</param>
/// <param name="Covariance">Q.</param>
/// <param name="LogDeterminant">ln|N| without one source, which is the same whichever that is.</param>
internal sealed record SourceOffsets(double[] Values, SquareMatrix Covariance, double LogDeterminant)
{
    public static SourceOffsets None(int sources) => new(new double[sources], new SquareMatrix(sources), 0);

    /// <summary>The same differences, less one source's offset or else less their mean: (I − 1cᵀ)b.</summary>
    public SourceOffsets RelativeTo(int? reference)
    {
        int[] datum = reference is { } source ? [source] : [.. Enumerable.Range(0, Values.Length)];
        var level = datum.Average(j => Values[j]);
        double[] withLevel = [.. Values.Select((_, i) => datum.Average(j => Covariance[i][j]))];
        var ofLevel = datum.Average(j => withLevel[j]);
        var moved = SquareMatrix.Of(Values.Length, (i, j) =>
            i == reference || j == reference ? 0 : Covariance[i][j] - withLevel[i] - withLevel[j] + ofLevel
        );
        return this with { Values = Array.ConvertAll(Values, offset => offset - level), Covariance = moved };
    }
}

/// <summary>
/// The normal equations of the offsets, with the quantities' values eliminated: N = Σ(diag w − W·p·pᵀ), and Σw·r on
/// the right. They give a correction to the offsets from which the residuals were taken.
/// </summary>
internal sealed class OffsetEquations(int sources) : IQuantitySums<OffsetEquations>
{
    // The rows of N add up to 0, so its diagonal follows from these without cancellation.
    private readonly SquareMatrix links = new(sources);
    private readonly double[] right = new double[sources];

    public void Add(WeightedQuantity quantity)
    {
        var own = quantity.Sources;
        var w = quantity.Weights;
        var p = quantity.Shares;
        var r = quantity.Residuals;
        for (var i = 0; i < own.Length; i++)
        {
            right[own[i]] += w[i] * r[i];
            var row = links[own[i]];
            for (var j = 0; j < i; j++)
                row[own[j]] += w[i] * p[j];
        }
    }

    public void Add(OffsetEquations other)
    {
        links.Add(other.links);
        for (var source = 0; source < sources; source++)
            right[source] += other.right[source];
    }

    /// <summary>
    /// Only differences are determined, so the best linked source keeps its offset, with no variance.
    /// </summary>
    /// <exception cref="Numerics.NoRootException">Some links are too weak beside the others.</exception>
    public SourceOffsets Correct(double[] offsets)
    {
        int[] all = [.. Enumerable.Range(0, sources)];
        var diagonal = Array.ConvertAll(all, i => all.Sum(j => links.OfPair(i, j)));
        var kept = all.MaxBy(source => diagonal[source]);
        var factor = new Cholesky(SquareMatrix.Of(sources, Entry));

        double[] free = [.. right];
        free[kept] = 0;
        var covariance = factor.Inverse();
        covariance[kept][kept] = 0;
        double[] corrected = [.. offsets.Zip(factor.Solve(free), (offset, correction) => offset + correction)];
        return new(corrected, covariance, factor.LogDeterminant);

        double Entry(int i, int j)
        {
            if (i == kept || j == kept)
                return i == j ? 1 : 0;
            return i == j ? diagonal[i] : -links.OfPair(i, j);
        }
    }
}
