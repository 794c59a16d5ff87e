using CommonMean.Api.Http;
using CommonMean.Api.OpenApi;
using CommonMean.Application;
using CommonMean.Application.Answers;
using CommonMean.Application.Requests;
using CommonMean.Application.Services;
using CommonMean.Reports.Plots;
using Microsoft.AspNetCore.Http.HttpResults;

namespace CommonMean.Api.Endpoints;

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
                "Draws the measurements with their error bars, the estimates below them, and the headline's "
                    + "band across both. "
                    + "Up to 200 measurements are labelled; of more, 200 are drawn, evenly spaced in order of value."
            )
            .WithAdmissionAndValidation<AnalysisRequest>(isCostly: body => body.Count > SmallCount)
            .TakesSet<AnalysisRequest>()
            .Produces<string>(contentType: MediaTypes.Svg);

    private static Results<ContentHttpResult, ProblemHttpResult> Plot(
        SetBody<AnalysisRequest> body,
        SetService service,
        HttpResponse response
    )
    {
        var options = body.Input.Request.Options ??= new();
        options.PerMeasurement = true;
        var analysis = service.Analyze(body.Input, body.Work);
        if (!analysis.Succeeded)
            return Problem.BadInput(analysis.Faults).ToResult();

        var svg = ForestPlot.ToSvg(new PlotContent(analysis.Value, options.SharedUncertainty));
        response.Headers.ContentSecurityPolicy = "default-src 'none'; style-src 'unsafe-inline'";
        return TypedResults.Text(svg, MediaTypes.Svg + MediaTypes.InUtf8);
    }
}
