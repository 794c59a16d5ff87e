using CommonMean.Api.Analyses;
using CommonMean.Api.Http;
using CommonMean.Api.OpenApi;
using CommonMean.Api.Sets;

namespace CommonMean.Api.Plots;

internal static class PlotEndpoint
{
    // Up to here, drawing takes a millisecond or two.
    private const int SmallCount = 50;

    public static void MapPlot(this IEndpointRouteBuilder routes) =>
        routes
            .MapPost("/common-mean/plot", Plot)
            .WithName("plot")
            .WithTags("Common mean")
            .WithSummary("Draw the analysis of one set as SVG")
            .WithDescription(
                "Draws the measurements with their error bars, the estimates below them, and the headline's band across both. "
                    + "Up to 200 measurements are labelled; of more, 200 are drawn, evenly spaced in order of value."
            )
            .TakesSet<AnalysisRequest>()
            .Produces<string>(contentType: MediaTypes.Svg);

    private static Task<IResult> Plot(HttpContext http, SetRoute<AnalysisRequest> route)
    {
        http.Response.Headers.ContentSecurityPolicy = "default-src 'none'; style-src 'unsafe-inline'";
        return route.ServeAsync(
            http,
            static (request, set) =>
                set.Measurements.Count > SmallCount || AnalysisEndpoint.IsCostly(request.Options, set.Count),
            static (request, set, cancellation) =>
                EstimatorService
                    .Analyze(set, request.ToOptions() with { PerMeasurement = true }, cancellation)
                    .Answer(analysis =>
                        TypedResults.Text(
                            ForestPlot.ToSvg(new PlotContent(request, analysis)),
                            $"{MediaTypes.Svg}; charset=utf-8"
                        )
                    )
        );
    }
}
