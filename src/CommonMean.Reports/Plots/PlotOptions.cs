using System.Text.RegularExpressions;
using CommonMean.Application;
using CommonMean.Application.Report;

namespace CommonMean.Reports.Plots;

/// <summary>How a figure is to be drawn. Null leaves the choice to the figure.</summary>
internal sealed record PlotOptions(
    PlotKind? Kind = null,
    PlotOrder? Sort = null,
    ExactNumber? Min = null,
    ExactNumber? Max = null,
    int? Width = null
)
{
    public static PlotOptions Default { get; } = new();

    public static PlotOptions Of(PlotQuery query) =>
        new(
            WireJson.Parse<PlotKind>(query.Kind),
            WireJson.Parse<PlotOrder>(query.Sort),
            query.Min,
            query.Max,
            query.Width
        );

    public PlotRow[] Sorted(IEnumerable<PlotRow> rows, PlotOrder usual) =>
        (Sort ?? usual) switch
        {
            PlotOrder.Value => [.. rows.OrderBy(row => row.Value)],
            PlotOrder.Uncertainty => [.. rows.OrderBy(row => row.Minus + row.Plus)],
            PlotOrder.Label => [.. rows.OrderBy(row => DigitsPadded(row.Label), StringComparer.OrdinalIgnoreCase)],
            _ => [.. rows],
        };

    // So that "Lab 2" comes before "Lab 10".
    private static string DigitsPadded(string label) =>
        Regex.Replace(label, "[0-9]+", run => run.Value.PadLeft(12, '0'));
}
