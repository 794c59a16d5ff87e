using CommonMean.Numerics;
using CommonMean.Series.Input;

namespace CommonMean.Series.Fitting;

/// <summary>Sums over quantities. Each block of quantities has its own, and they are joined in order.</summary>
internal interface IQuantitySums<TSelf>
{
    void Add(WeightedQuantity quantity);

    void Add(TSelf other);
}

/// <summary>The best offsets under given factors, and the residuals that they leave.</summary>
/// <param name="Variances">f² of each source.</param>
/// <param name="Offsets">The offsets, of which only the differences mean anything.</param>
/// <param name="Sums">The residuals.</param>
internal sealed record SourceFit(double[] Variances, SourceOffsets Offsets, ResidualSums Sums)
{
    /// <summary>−2 ln of the restricted likelihood, less a constant.</summary>
    public double Deviance =>
        Sums.LogWeights
        + Offsets.LogDeterminant
        + Variances.Select((variance, j) => Sums[j].Count * Math.Log(variance) + Sums[j].Squares).Sum();
}

/// <summary>x = μ + b + e with the variance (f·s)², over the quantities that are still in the fit.</summary>
internal sealed class SeriesModel(MeasurementSeries series, bool hasOffsets, WorkMeter work)
{
    public const double BlunderPValue = 1e-6;

    private readonly Grouping grouping = series.Grouping;

    public int SourceCount => series.Sources.Count;

    /// <summary>For each quantity, whether it has left the fit.</summary>
    public bool[] LeftOut { get; } = new bool[series.Quantities.Count];

    public WorkMeter Work => work;

    /// <summary>The fit with every f = 1.</summary>
    public SourceFit AsStated()
    {
        double[] ones = [.. Enumerable.Repeat(1.0, SourceCount)];

        // Offsets that are large beside the uncertainties lose digits in a first solution. The next restores them.
        return With(ones, Corrected(SourceOffsets.None(SourceCount), ones));
    }

    /// <param name="variances">f² of each source.</param>
    /// <param name="near">Offsets to start from.</param>
    public SourceFit With(double[] variances, SourceOffsets near)
    {
        var offsets = Corrected(near, variances);
        return new(variances, offsets, Sum(offsets, variances, () => new ResidualSums(offsets.Covariance)));
    }

    /// <summary>Takes out each quantity whose own chi-square is too large, and says whether there was any.</summary>
    public bool LeaveOutBlunders(SourceFit fit)
    {
        CountPass();
        var anyInBlock = grouping.InBlocks(work.Cores, (first, end) =>
        {
            var weighted = new WeightedQuantity(grouping, fit.Offsets.Values, fit.Variances);
            var any = false;
            for (var quantity = first; quantity < end; quantity++)
            {
                if (!IsInFit(quantity))
                    continue;
                weighted.Load(quantity);
                any |= LeftOut[quantity] = IsBlunder(weighted.ChiSquare, weighted.Count - 1);
            }

            return any;
        });
        return anyInBlock.Contains(true);
    }

    // Below ν + 20 no tail is as small as that, and nearly all quantities are below it.
    public static bool IsBlunder(double chiSquare, int degrees) =>
        chiSquare > degrees + 20 && ChiSquare.Tail(chiSquare, degrees).P < BlunderPValue;

    private bool IsInFit(int quantity) => !LeftOut[quantity] && grouping[quantity].Length > 1;

    private SourceOffsets Corrected(SourceOffsets near, double[] variances)
    {
        if (!hasOffsets)
            return near;
        work.Count(Cholesky.Nanoseconds(SourceCount));
        return Sum(near, variances, () => new OffsetEquations(SourceCount)).Correct(near.Values);
    }

    private TSums Sum<TSums>(SourceOffsets offsets, double[] variances, Func<TSums> create)
        where TSums : IQuantitySums<TSums>
    {
        CountPass();
        var ofBlocks = grouping.InBlocks(work.Cores, (first, end) =>
        {
            var weighted = new WeightedQuantity(grouping, offsets.Values, variances);
            var sums = create();
            for (var quantity = first; quantity < end; quantity++)
            {
                if (!IsInFit(quantity))
                    continue;
                weighted.Load(quantity);
                sums.Add(weighted);
            }

            return sums;
        });
        foreach (var sums in ofBlocks.Skip(1))
            ofBlocks[0].Add(sums);
        return ofBlocks[0];
    }

    public void CountPass() => work.Count(2_000 + 15.0 * grouping.Count + 2.0 * grouping.PairCount);
}
