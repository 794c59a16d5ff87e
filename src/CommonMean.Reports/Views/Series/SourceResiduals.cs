using CommonMean.Reports.Plots;

namespace CommonMean.Reports.Views.Series;

/// <summary>The residuals of one source in a stretch of quantities.</summary>
/// <param name="First">The position of the first.</param>
/// <param name="Last">The position of the last.</param>
/// <param name="Lowest">The quantile of 2.5%.</param>
/// <param name="Low">The quantile of 16%.</param>
/// <param name="Median">The median.</param>
/// <param name="High">The quantile of 84%.</param>
/// <param name="Highest">The quantile of 97.5%.</param>
internal sealed record ResidualBin(
    double First,
    double Last,
    double Lowest,
    double Low,
    double Median,
    double High,
    double Highest
);

/// <summary>The residuals of one source, in the quantities that it shares with another. It has at least one.</summary>
internal sealed class SourceResiduals(SeriesSource source, SeriesReport report)
{
    private const int SampleSize = 2_000;

    private readonly List<int> indices = [];

    public string Label => source.Label;

    public int Count => indices.Count;

    private IEnumerable<SeriesMeasurement> All => indices.Select(index => report.Measurements[index]);

    public static SourceResiduals[] Of(SeriesReport report)
    {
        var bySource = report.Sources.ToDictionary(source => source, source => new SourceResiduals(source, report));
        foreach (var (index, one) in report.Measurements.Index())
        {
            if (one is { Weight: > 0, Quantity.Count: > 1 })
                bySource[one.Source!].indices.Add(index);
        }

        return [.. report.Sources.Select(source => bySource[source])];
    }

    /// <summary>How far from 0 an axis must go to show all but the blunders.</summary>
    public double Reach()
    {
        SeriesMeasurement[] sample = [.. All.Where((_, i) => i % (1 + Count / SampleSize) == 0)];
        double[] sizes = [.. sample.Select(one => Math.Abs(one.Residual!.Value)).Order()];
        double[] bars = [.. sample.Select(one => one.ScaledUncertainty!.Value).Order()];
        return Math.Min(sizes[^1], 2 * Quantile(sizes, 0.8)) + Quantile(bars, 0.5) / 2;
    }

    public IEnumerable<(double Position, PlotRow Row)> Points() =>
        All.Select(one =>
        {
            var (quantity, bar) = (one.Quantity!.Value, one.ScaledUncertainty!.Value);
            var row = new PlotRow("", one.Residual!.Value, bar, bar, Mark.Included) { IsFlagged = !quantity.UsedInFit };
            return (quantity.Position, row);
        });

    /// <summary>Cuts its range into equal bins. An empty one ends a run, so that a gap stays a gap.</summary>
    public IEnumerable<ResidualBin[]> RunsOfBins(int count)
    {
        var (first, last) = (All.Min(PositionOf), All.Max(PositionOf));
        var bins = All.ToLookup(one => Math.Min(count - 1, BinOf(PositionOf(one))));
        List<ResidualBin> run = [];
        for (var bin = 0; bin <= count; bin++)
        {
            if (bins.Contains(bin))
            {
                run.Add(Summary(bins[bin]));
            }
            else if (run.Count > 0)
            {
                yield return [.. run];
                run.Clear();
            }
        }

        // Halves, since the whole range may overflow.
        int BinOf(double position) =>
            last > first ? (int)((position / 2 - first / 2) / (last / 2 - first / 2) * count) : 0;
    }

    private static double PositionOf(SeriesMeasurement one) => one.Quantity!.Value.Position;

    private static ResidualBin Summary(IEnumerable<SeriesMeasurement> members)
    {
        double[] sorted = [.. members.Select(one => one.Residual!.Value)];
        Array.Sort(sorted);
        return new(members.Min(PositionOf), members.Max(PositionOf), At(0.025), At(0.16), At(0.5), At(0.84), At(0.975));

        double At(double share) => Quantile(sorted, share);
    }

    private static double Quantile(double[] sorted, double share) =>
        sorted[(int)Math.Round(share * (sorted.Length - 1))];
}
