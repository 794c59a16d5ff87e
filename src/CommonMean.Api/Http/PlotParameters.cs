using CommonMean.Application.Report;
using CommonMean.Reports.Plots.Parts;

namespace CommonMean.Api.Http;

/// <summary>The query of a route that answers a figure.</summary>
internal sealed record PlotParameters(PlotOptions Options)
{
    private static readonly string[] Names = [.. typeof(PlotQuery).GetProperties().Select(property => property.Name)];

    public static ValueTask<PlotParameters> BindAsync(HttpContext http)
    {
        // The first release ignored any query on its plot, so other names must stay harmless.
        var known = http.Request.Query.Where(pair => Names.Contains(pair.Key, StringComparer.OrdinalIgnoreCase));
        return ValueTask.FromResult(new PlotParameters(PlotOptions.Of(http.ReadQuery<PlotQuery>(known))));
    }
}
