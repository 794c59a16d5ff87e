using CommonMean.Reports.Wording;

namespace CommonMean.Reports.Plots;

/// <summary>A range of values, with an offset and a power of ten taken out so that its ticks stay short.</summary>
internal sealed class Axis : IAxis
{
    private const double Margin = 0.05;
    private const double PixelsPerTick = 62;

    private static readonly double[] NiceSteps = [1, 2, 5, 10];

    private readonly double offset;
    private readonly double unit;
    private readonly double minimum;
    private readonly double maximum;

    /// <param name="range">What it must show.</param>
    /// <param name="quantity">What it is of.</param>
    /// <param name="unitName">The unit, if any.</param>
    /// <param name="options">The caller's ends, which take the place of the range's.</param>
    /// <param name="origin">What was taken from every value, if doubles cannot hold the values themselves.</param>
    public Axis(
        (double Low, double High) range,
        string quantity,
        string? unitName,
        PlotOptions options,
        ExactNumber? origin = null
    )
    {
        var (low, high) = Ends(range, options.Min?.Minus(origin ?? 0), options.Max?.Minus(origin ?? 0));
        var place = (int)Math.Floor(Math.Log10(high - low)) + 1;
        var centre = low / 2 + high / 2;
        if (origin is not null || Math.Abs(centre) > 2e4 * (high - low))
        {
            var shown = (origin ?? centre).Round(place);
            offset = shown.Minus(origin ?? 0);
            quantity += $" {(shown.ToDouble() < 0 ? '+' : '−')} {Numbers.Pretty(shown.ToString().TrimStart('-'))}";
        }

        var exponent = (int)Math.Floor(Math.Log10(Math.Max(Math.Abs(low - offset), Math.Abs(high - offset))));
        var hasPower = exponent is < -2 or > 4;
        unit = hasPower ? Math.Pow(10, exponent) : 1;
        Title = Phrases.InUnit(quantity, $"{(hasPower ? $"×{Numbers.PowerOfTen(exponent)}" : "")} {unitName}".Trim());

        var margin = Margin * (Scaled(high) - Scaled(low));
        minimum = Scaled(low) - (options.Min is null ? margin : 0);
        maximum = Scaled(high) + (options.Max is null ? margin : 0);
    }

    public string Title { get; }

    public (double Low, double High) Shown => (offset + minimum * unit, offset + maximum * unit);

    /// <summary>
    /// What is worth showing. One far value or huge bar runs off the edge, and does not flatten the rest.
    /// </summary>
    public static (double Low, double High) RangeOf(IReadOnlyList<PlotRow> rows, Band band)
    {
        PlotRow[] core = [.. rows.Where(row => row.Mark == Mark.Included)];
        var usualDistance = Quantile(core.Select(row => Math.Abs(row.Value - band.Centre)), 0.8);
        var usualBar = Quantile(core.Select(row => row.Plus), 0.5);
        var reach = 3 * (usualDistance + Math.Max(usualBar, Math.Max(band.Minus, band.Plus)));

        double[] ends =
        [
            band.Centre - band.Minus,
            band.Centre + band.Plus,
            .. band.Guides.Select(guide => guide.Value).Where(IsNear),
            .. rows.Where(row => IsNear(row.Value)).SelectMany(EndsOf),
        ];
        return (ends.Min(), ends.Max());

        bool IsNear(double value) => Math.Abs(value - band.Centre) <= reach;

        double[] EndsOf(PlotRow row) =>
            Math.Max(row.Minus, row.Plus) <= reach ? [row.Value - row.Minus, row.Value + row.Plus] : [row.Value];
    }

    /// <summary>
    /// How far along a value lies, from 0 to 1 if it shows. The distance is added last, so that a large value cannot
    /// swallow it.
    /// </summary>
    public double Share(double value, double distance = 0) =>
        ((value - offset + distance) / unit - minimum) / (maximum - minimum);

    public bool Shows(double value) => Share(value) is >= 0 and <= 1;

    /// <summary>Every tick gets the decimals of the step, so that 2.0 stands beside 2.5.</summary>
    public IEnumerable<(double Share, string Text)> Ticks(double pixels)
    {
        var least = (maximum - minimum) / Math.Max(6.5, pixels / PixelsPerTick);
        var power = Math.Pow(10, Math.Floor(Math.Log10(least)));
        var step = power * NiceSteps.First(nice => nice * power >= least * (1 - 1e-9));
        var decimals = (int)Math.Max(0, Math.Ceiling(-Math.Log10(step) - 1e-9));
        var first = Math.Ceiling(minimum / step - 1e-9);
        var count = (int)(Math.Floor(maximum / step + 1e-9) - first) + 1;
        return Enumerable
            .Range(0, count)
            .Select(i => (first + i) * step)
            .Select(tick => ((tick - minimum) / (maximum - minimum), Numbers.Fixed(tick, decimals)));
    }

    private static (double Low, double High) Ends((double Low, double High) range, double? min, double? max)
    {
        var span = range.High - range.Low;
        var low = min ?? (max <= range.Low ? max.Value - span : range.Low);
        var high = max ?? (min >= range.High ? min.Value + span : range.High);
        (low, high) = (Math.Max(low, -1e305), Math.Min(high, 1e305));

        // At the limit of precision, bars may be narrower than the spacing of doubles.
        var least = Math.Max(4e-16 * Math.Abs(high), Limits.MinUncertainty);
        return high - low >= least ? (low, high) : (low - least, high + least);
    }

    private static double Quantile(IEnumerable<double> values, double probability)
    {
        double[] sorted = [.. values.Order()];
        return sorted.ElementAtOrDefault((int)Math.Ceiling(probability * sorted.Length) - 1);
    }

    private double Scaled(double value) => (value - offset) / unit;
}
