using System.Globalization;

namespace CommonMean.Reports.Plots;

/// <summary>
/// The range of the value axis, with an offset and a power of ten taken out so that its ticks stay short.
/// </summary>
internal sealed class ValueAxis
{
    private readonly double offset;
    private readonly double unit;

    public ValueAxis(PlotContent content)
    {
        var (low, high) = Range(content);
        var magnitude = (int)Math.Floor(Math.Log10(high - low));
        var centre = content.Result.Value;
        var quantity = "Value";
        if (content.Origin is { } origin)
        {
            var shown = origin.Round(magnitude + 1);
            offset = shown.Minus(origin);
            quantity = $"Value {(shown.ToDouble() < 0 ? '+' : '−')} {shown.ToString().TrimStart('-')}";
        }
        else if (Math.Abs(centre) > 2e4 * (high - low))
        {
            var digits = Math.Min((int)Math.Floor(Math.Log10(Math.Abs(centre))) - magnitude - 1, 16);
            offset = double.Parse(
                centre.ToString(Invariant($"E{digits}"), CultureInfo.InvariantCulture),
                CultureInfo.InvariantCulture
            );
            quantity = Invariant($"Value {(offset < 0 ? '+' : '−')} {Math.Abs(offset)}")
                .Replace("E+", "e")
                .Replace("E", "e");
        }

        var exponent = (int)Math.Floor(Math.Log10(Math.Max(Math.Abs(low - offset), Math.Abs(high - offset))));
        var power = exponent is < -2 or > 4 ? Invariant($"1e{exponent}") : "";
        unit = power.Length > 0 ? double.Parse(power, CultureInfo.InvariantCulture) : 1;
        Title = $"{power} {content.Unit}".Trim() is { Length: > 0 } inUnit ? $"{quantity}  ({inUnit})" : quantity;

        var margin = 0.05 * (Place(high) - Place(low));
        (Minimum, Maximum) = (Place(low) - margin, Place(high) + margin);
    }

    public string Title { get; }

    public double Minimum { get; }

    public double Maximum { get; }

    /// <summary>
    /// Where a value, moved by a distance, lies on the axis. The distance is added last, so that a large value cannot
    /// swallow it.
    /// </summary>
    public double Place(double value, double distance = 0) => (value - offset + distance) / unit;

    public bool Shows(double value) => Place(value) >= Minimum && Place(value) <= Maximum;

    // One huge bar or one far excluded value must not squeeze the rest into a line; those run off the edge instead.
    private static (double Low, double High) Range(PlotContent content)
    {
        PlotRow[] rows = [.. content.Measurements, .. content.Estimates];
        var included = Array.FindAll(content.Measurements, row => row.Mark == Mark.Included);
        var typical = included.Select(row => row.Plus).Order().ElementAtOrDefault((included.Length - 1) / 2);
        var core = included.Select(row => row.Value).Append(content.Result.Value).ToArray();
        var reach = 4 * (core.Max() - core.Min() + 2 * Math.Max(typical, content.Result.Plus));
        var ends = rows.Where(row => Math.Abs(row.Value - content.Result.Value) <= reach)
            .SelectMany(row =>
                Math.Max(row.Minus, row.Plus) <= reach
                    ? [row.Value - row.Minus, row.Value + row.Plus]
                    : new[] { row.Value }
            )
            .ToArray();

        // At the limit of precision, bars may be narrower than the spacing of doubles.
        double low = ends.Min(),
            high = ends.Max();
        var least = Math.Max(4e-16 * Math.Abs(high), Limits.MinUncertainty);
        return high - low >= least ? (low, high) : (low - least, high + least);
    }
}
