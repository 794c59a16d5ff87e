using CommonMean.Api.Configuration;
using CommonMean.Api.Http;
using CommonMean.Api.OpenApi;
using CommonMean.Application;
using CommonMean.Application.Inputs;
using CommonMean.Application.Questions.Coverage;
using CommonMean.Application.Questions.Equivalence;
using CommonMean.Application.Questions.Means;
using CommonMean.Application.Questions.Proficiency;
using CommonMean.Application.Report;
using CommonMean.Application.Sets;
using CommonMean.Reports.Plots;

namespace CommonMean.Api.Endpoints;

using Drawing = Microsoft.AspNetCore.Http.HttpResults.Results<
    Microsoft.AspNetCore.Http.HttpResults.ContentHttpResult,
    Microsoft.AspNetCore.Http.HttpResults.ProblemHttpResult
>;

/// <summary>The routes that answer a figure. Each takes the body of the route that it draws.</summary>
internal static class PlotEndpoint
{
    // Up to here, drawing takes a millisecond or two.
    private const int SmallCount = 50;

    public static void MapPlots(this IEndpointRouteBuilder routes)
    {
        routes
            .MapPost("/common-mean/plot", PlotAnalysis)
            .Draws<AnalysisRequest>("plot", "Draw the analysis of one set as SVG", tag: "Common mean")
            .WithDescription("Draws the measurements with their error bars, and the headline's band across them.");
        routes
            .MapPost("/equivalence/plot", PlotEquivalence)
            .Draws<EquivalenceRequest>("plotEquivalence", "Draw degrees of equivalence as SVG", "kind")
            .WithDescription("Draws each laboratory's difference from the reference, with its expanded uncertainty.");
        routes
            .MapPost("/proficiency/plot", PlotProficiency)
            .Draws<ProficiencyRequest>("plotProficiency", "Draw proficiency scores as SVG", "kind")
            .WithDescription("Draws each laboratory's score, with the limits of the signals.");
        routes
            .MapPost("/coverage/plot", PlotCoverage)
            .Draws<CoverageRequest>("plotCoverage", "Draw coverage against the hidden scatter as SVG", "kind,sort")
            .WithDescription("Draws a line for each method. min and max are in per cent.");
    }

    // A route's tag is part of what generated clients call it, so the first plot keeps its own.
    private static RouteHandlerBuilder Draws<TRequest>(
        this RouteHandlerBuilder route,
        string name,
        string summary,
        string unused = "",
        string tag = "Figures and reports"
    )
        where TRequest : SetRequest =>
        route
            .WithName(name)
            .WithTags(tag)
            .WithSummary(summary)
            .WithAdmissionAndValidation<TRequest>(isCostly: body =>
                body.Count > SmallCount || body.Unchecked is CoverageRequest
            )
            .TakesSet<TRequest>()
            .TakesQuery<PlotQuery>(except: unused.Split(','))
            .Produces<string>(contentType: MediaTypes.Svg);

    private static Drawing PlotAnalysis(SetBody<AnalysisRequest> body, PlotParameters plot, HttpResponse response) =>
        AnalysisPlot.Draw(body.Input, plot.Options, body.Work).ToDocument(response, MediaTypes.Svg, svg => svg);

    private static Drawing PlotEquivalence(
        SetBody<EquivalenceRequest> body,
        PlotParameters plot,
        SetService service,
        HttpResponse response
    )
    {
        var request = body.Input.Request;
        request.Options?.Bilateral = false;
        return service
            .Compare(body.Input, body.Work)
            .ToDocument(response, MediaTypes.Svg, answer =>
                ComparisonPlots.Equivalence(request, answer, request.ToOptions(), plot.Options)
            );
    }

    private static Drawing PlotProficiency(
        SetBody<ProficiencyRequest> body,
        PlotParameters plot,
        SetService service,
        HttpResponse response
    ) =>
        service
            .Score(body.Input, body.Work)
            .ToDocument(response, MediaTypes.Svg, answer =>
                ComparisonPlots.Proficiency(body.Input.Request, answer, plot.Options)
            );

    private static Drawing PlotCoverage(
        SetBody<CoverageRequest> body,
        PlotParameters plot,
        SetService service,
        LimitSettings limits,
        HttpResponse response
    ) =>
        service
            .SimulateCoverage(body.Input, CoverageEndpoint.Budgeted(body.Work, limits))
            .ToDocument(response, MediaTypes.Svg, answer =>
                CoveragePlot.ToSvg(body.Input.Request, answer, plot.Options)
            );
}
