using CommonMean.Api.Http;
using CommonMean.Api.OpenApi;
using CommonMean.Application.Inputs;
using CommonMean.Application.Questions.Means;
using Microsoft.AspNetCore.Http.HttpResults;

namespace CommonMean.Api.Endpoints;

internal static class AnalysisEndpoint
{
    public static void MapAnalysis(this IEndpointRouteBuilder routes) =>
        routes
            .MapPost("/common-mean", Analyze)
            .WithName("analyze")
            .WithTags("Common mean")
            .WithSummary("Analyse one measurement set")
            .WithDescription(
                "Combines the measurements by each method asked for, and tests their consistency. "
                    + "A method that does not apply goes to `skipped`; "
                    + "if it is the headline, the answer is 400. "
                    + "By default the body may have 32 MB and the work may take 30 s."
            )
            .WithAdmissionAndValidation<AnalysisRequest>(isCostly: _ => false)
            .TakesSet<AnalysisRequest>()
            .Produces<AnalysisResponse>();

    private static Results<JsonAnswer<AnalysisResponse>, ProblemHttpResult> Analyze(
        SetBody<AnalysisRequest> body,
        SetService service
    ) => service.Analyze(body.Input, body.Work).ToAnswer();
}
