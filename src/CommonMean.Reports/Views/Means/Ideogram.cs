namespace CommonMean.Reports.Views.Means;

/// <summary>The Particle Data Group's ideogram: a normal curve for each included measurement, of area ∝ 1/s.</summary>
internal sealed class Ideogram
{
    private const int EvenPoints = 200;
    private const double Reach = 4;

    // Narrow curves add points of their own. This keeps a huge set from adding millions.
    private const int MaxNarrowCurves = 50;

    private readonly (double Value, double Width)[] curves;
    private readonly double narrowest;
    private readonly double totalArea;

    /// <param name="rows">The measurements with their standard uncertainties.</param>
    /// <param name="mean">The mean that each asymmetric uncertainty faces, as in the method pdg.</param>
    public Ideogram(IEnumerable<(double Value, double Minus, double Plus)> rows, double mean)
    {
        curves = [.. rows.Select(row => (row.Value, Facing(row, mean)))];
        narrowest = curves.Min(curve => curve.Width);
        totalArea = curves.Sum(curve => narrowest / curve.Width);
    }

    public (double Low, double High) Range =>
        (
            curves.Min(curve => curve.Value - Reach * curve.Width),
            curves.Max(curve => curve.Value + Reach * curve.Width)
        );

    /// <summary>Σφ((t − x)/s)/s² over Σ1/s, which integrates to 1.</summary>
    public double Density(double at)
    {
        double sum = 0;
        foreach (var (value, width) in curves)
        {
            var z = (at - value) / width;
            sum += Math.Exp(-z * z / 2) * (narrowest / width) * (narrowest / width);
        }

        return sum / (totalArea * Math.Sqrt(2 * Math.PI)) / narrowest;
    }

    /// <summary>Where to draw it: evenly, and closely round each curve that is narrower than two steps.</summary>
    public IEnumerable<double> Points(double low, double high)
    {
        var step = (high - low) / (EvenPoints - 1);
        var narrow = curves.Where(curve => curve.Width < 2 * step).OrderBy(curve => curve.Width).Take(MaxNarrowCurves);
        var close = narrow.SelectMany(curve => Enumerable.Range(-8, 17).Select(j => curve.Value + j * curve.Width / 2));
        return Enumerable.Range(0, EvenPoints).Select(i => low + i * step).Concat(close).Order();
    }

    private static double Facing((double Value, double Minus, double Plus) row, double mean) =>
        double.Lerp(row.Minus, row.Plus, Math.Clamp((mean - row.Value + row.Minus) / (row.Plus + row.Minus), 0, 1));
}
