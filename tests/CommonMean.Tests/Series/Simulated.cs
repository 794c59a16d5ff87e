using System.Globalization;
using MathNet.Numerics.Distributions;

namespace CommonMean.Tests.Series;

/// <summary>A source whose values are off by Offset, and scatter Factor times as much as it states.</summary>
internal sealed record Centre(string Label, double Offset = 0, double Factor = 1, double Uncertainty = 1)
{
    /// <summary>Whether it has a day. By default it misses one in five, at random.</summary>
    public Func<int, bool>? Has { get; init; }

    /// <summary>Its stated uncertainties lie within this factor of Uncertainty.</summary>
    public double Spread { get; init; } = 2;
}

/// <summary>Seeded series with a known truth.</summary>
internal static class Simulated
{
    public static Centre[] Five { get; } =
    [new("A", 3, 1.2), new("B", -2, 2), new("C", 0.5, 3), new("D", -4, 1.5, 0.6), new("E", 2.5, 1.1, 2)];

    public static double Truth(int day) => 100 * Math.Sin(day / 9.0);

    public static List<Measurement> Days(int days, int seed, params Centre[] centres)
    {
        var random = new Random(seed);
        List<Measurement> all = [];
        foreach (var centre in centres)
        {
            foreach (var day in Enumerable.Range(0, days).Where(centre.Has ?? (_ => random.Next(5) > 0)))
            {
                var stated = centre.Uncertainty * Math.Pow(centre.Spread, 2 * random.NextDouble() - 1);
                var value = Normal.Sample(random, Truth(day) + centre.Offset, centre.Factor * stated);
                all.Add(One(day.ToString(CultureInfo.InvariantCulture), centre.Label, value, stated));
            }
        }

        return all;
    }

    public static Measurement One(string quantity, string label, ExactNumber value, double uncertainty = 1) =>
        new(value, uncertainty) { Quantity = quantity, Label = label };

    public static Measurement With(this Measurement one, ExactNumber value, double? uncertainty = null) =>
        One(one.Quantity!, one.Label!, value, uncertainty ?? one.Uncertainty);

    public static SeriesReport Combine(this IEnumerable<Measurement> all, SeriesOptions? options = null) =>
        EstimatorService.CombineSeries(MeasurementSeries.Create(all).Value, options).Value;

    public static SeriesSource Source(this SeriesReport report, string label) =>
        report.Sources.Single(source => source.Label == label);
}
