using CommonMean.Api.Json;
using CommonMean.Api.OpenApi;
using CommonMean.Api.Sets;

namespace CommonMean.Api.Analyses;

internal static class AnalysisEndpoint
{
    private static readonly TimeSpan SmallWork = TimeSpan.FromMilliseconds(2);

    public static void MapAnalysis(this IEndpointRouteBuilder routes) =>
        routes
            .MapPost("/common-mean", Analyze)
            .WithName("analyze")
            .WithTags("Common mean")
            .WithSummary("Analyse one measurement set")
            .WithDescription(
                "Combines the measurements by each method asked for, and tests their consistency. A method that does not apply goes to `skipped`; "
                    + "if it is the headline, the answer is 400. By default the body may have 32 MB and the work may take 30 s."
            )
            .TakesSet<AnalysisRequest>()
            .Produces<AnalysisResponse>();

    /// <summary>Whether the methods asked for take long enough to hold up other requests.</summary>
    public static bool IsCostly(AnalysisOptionsRequest? requested, int count)
    {
        if (requested is null)
            return false;
        var options = requested.ToOptions();
        var time = options.Headline?.ExpectedTime(count, options.Replicates) ?? default;
        foreach (var method in options.Methods)
            time += method.ExpectedTime(count, options.Replicates);
        return time > SmallWork;
    }

    private static Task<IResult> Analyze(HttpContext http, SetRoute<AnalysisRequest> route) =>
        route.ServeAsync(
            http,
            static (request, set) => IsCostly(request.Options, set.Count),
            static (request, set, cancellation) =>
                EstimatorService
                    .Analyze(set, request.ToOptions(), cancellation)
                    .Answer(analysis => JsonAnswer.Of(AnalysisResponse.Of(request, set, analysis)))
        );
}
