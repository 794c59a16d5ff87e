using CommonMean.Api.Json;
using CommonMean.Api.OpenApi;
using CommonMean.Api.Sets;

namespace CommonMean.Api.Equivalence;

internal static class EquivalenceEndpoint
{
    // The table of pairs grows as n²; up to here it has under a thousand rows.
    private const int SmallCount = 40;

    public static void MapEquivalence(this IEndpointRouteBuilder routes) =>
        routes
            .MapPost("/equivalence", Compare)
            .WithName("computeEquivalence")
            .WithTags("Diagnostics")
            .WithSummary("Compute degrees of equivalence")
            .WithDescription(
                "Compares each laboratory, included or not, with the reference value, and on request with every other (up to 500). "
                    + "It needs at least two included measurements and no correlations."
            )
            .TakesSet<EquivalenceRequest>()
            .Produces<EquivalenceResponse>();

    private static Task<IResult> Compare(HttpContext http, SetRoute<EquivalenceRequest> route) =>
        route.ServeAsync(
            http,
            static (request, set) => request.Options?.Bilateral == true && set.Measurements.Count > SmallCount,
            static (request, set, cancellation) =>
            {
                var options = request.ToOptions();
                return EstimatorService
                    .CompareToReference(set, options, cancellation)
                    .Answer(report => JsonAnswer.Of(EquivalenceResponse.Of(set, options, report)));
            }
        );
}
