using CommonMean.Api.Hosting;
using CommonMean.Api.Json;
using CommonMean.Api.OpenApi;
using CommonMean.Api.Sets;

namespace CommonMean.Api.Coverage;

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
                "Simulates sets with these uncertainties and degrees of freedom, and with hidden scatter of standard deviation tau. The values are not used. "
                    + "A method too costly for the time limit is skipped, with the number of trials that would fit."
            )
            .TakesSet<CoverageRequest>()
            .Produces<CoverageResponse>();

    private static Task<IResult> Simulate(HttpContext http, SetRoute<CoverageRequest> route, LimitSettings limits) =>
        route.ServeAsync(
            http,
            static (_, _) => true,
            (request, set, cancellation) =>
            {
                var options = request.ToOptions() with
                {
                    Budget = TimeSpan.FromSeconds(limits.RequestSeconds * ShareOfTimeLimit),
                };
                return EstimatorService
                    .SimulateCoverage(set, options, cancellation)
                    .Answer(report => JsonAnswer.Of(CoverageResponse.Of(options, report)));
            }
        );
}
