using CommonMean.Diagnostics;
using CommonMean.Numerics;
using CommonMean.Series.Fitting;

namespace CommonMean.Series.Results;

/// <summary>Each measurement's share and residual, as if its corrected quantity had been analysed alone.</summary>
internal sealed class SeriesResiduals
{
    private readonly MeasurementSeries series;
    private readonly Figures[] figures;
    private readonly double[] outlierLimits;

    private SeriesResiduals(QuantityMeans means)
    {
        (Means, series) = (means, means.Corrected.Series);
        figures = new Figures[series.Columns.Count];
        var counts = Enumerable.Range(1, series.Sources.Count);
        outlierLimits = [.. counts.Select(count => Residuals.OutlierLimit(count, means.Options.ConsistencyLevel))];
    }

    public QuantityMeans Means { get; }

    public Figures this[int index] => figures[index];

    public static IReadOnlyList<SeriesMeasurement> Of(QuantityMeans means, WorkMeter work)
    {
        var residuals = new SeriesResiduals(means);
        work.Count(40.0 * residuals.figures.Length);
        var included = residuals.series.Grouping.InBlocks(work.Cores, residuals.AddIncluded).Sum();
        if (included < residuals.figures.Length)
            residuals.AddExcluded();
        return new ComputedList<SeriesMeasurement>(residuals.figures.Length, index => new(residuals, index));
    }

    public bool IsOutlier(int index) =>
        series.Quantities.Of(index) is >= 0 and var quantity
        && Math.Abs(figures[index].Normalized) > outlierLimits[series.Grouping[quantity].Length - 1];

    private int AddIncluded(int first, int end)
    {
        var weighted = Means.Corrected.NewWeightedQuantity();
        var count = 0;
        for (var quantity = first; quantity < end; quantity++)
        {
            weighted.Load(quantity);
            var members = series.Grouping[quantity];
            for (var i = 0; i < members.Length; i++)
            {
                var residual = weighted.Residuals[i] * series.Grouping.Unit;
                var normalized = members.Length > 1 ? weighted.NormalizedResidual(i) : double.NaN;
                figures[members[i].Index] = new(weighted.Shares[i], residual, normalized);
            }

            count += members.Length;
        }

        return count;
    }

    private void AddExcluded()
    {
        var weighted = Means.Corrected.NewWeightedQuantity();
        for (var index = 0; index < figures.Length; index++)
        {
            if (!series.Columns.IsIncluded(index))
                figures[index] = OfExcluded(index, weighted);
        }
    }

    private Figures OfExcluded(int index, WeightedQuantity weighted)
    {
        var (quantity, unit) = (series.Quantities.Of(index), series.Grouping.Unit);
        if (quantity < 0 || Means.Corrected.SourceOf(index) is not { } source)
            return new(0, double.NaN, double.NaN);
        weighted.Load(quantity);
        var residual = (series.Grouping.DistanceOf(index, quantity) - weighted.Mean) * unit - source.Offset;
        var deviation = double.Hypot(
            source.Scale * series.Columns.Uncertainties[index],
            unit / Math.Sqrt(weighted.Weight)
        );
        return new(0, residual, residual / deviation);
    }

    /// <summary>A figure that a measurement does not have is NaN.</summary>
    internal readonly record struct Figures(double Share, double Residual, double Normalized);
}
