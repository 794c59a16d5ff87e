using CommonMean.Api.Configuration;
using CommonMean.Api.Http;
using CommonMean.Api.OpenApi;
using CommonMean.Application;
using CommonMean.Application.Inputs;
using CommonMean.Application.Questions.Coverage;
using Microsoft.AspNetCore.Http.HttpResults;

namespace CommonMean.Api.Endpoints;

internal static class CoverageEndpoint
{
    // The rest of the time limit is left for the queue, a slower machine and other requests.
    private const double ShareOfTimeLimit = 0.6;

    public static void MapCoverage(this IEndpointRouteBuilder routes) =>
        routes
            .MapPost("/coverage", Simulate)
            .WithName("simulateCoverage")
            .WithTags("Diagnostics")
            .WithSummary("Measure how often each method's interval holds the truth")
            .WithDescription(
                "Simulates sets with these uncertainties, correlations and degrees of freedom, and with hidden "
                    + "scatter of standard deviation tau. The values are not used. "
                    + "A method too costly for the time limit is skipped, with the number of trials that would fit."
            )
            .WithAdmissionAndValidation<CoverageRequest>(isCostly: _ => true)
            .TakesSet<CoverageRequest>()
            .Produces<CoverageResponse>();

    /// <summary>The work with the budget that simulations may plan for.</summary>
    public static Work Budgeted(Work work, LimitSettings limits) =>
        work with
        {
            Limit = TimeSpan.FromSeconds(limits.RequestSeconds * ShareOfTimeLimit),
        };

    private static Results<JsonAnswer<CoverageResponse>, ProblemHttpResult> Simulate(
        SetBody<CoverageRequest> body,
        SetService service,
        LimitSettings limits
    ) => service.SimulateCoverage(body.Input, Budgeted(body.Work, limits)).ToAnswer();
}
