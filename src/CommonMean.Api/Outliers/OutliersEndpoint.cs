using CommonMean.Api.Json;
using CommonMean.Api.OpenApi;
using CommonMean.Api.Sets;

namespace CommonMean.Api.Outliers;

internal static class OutliersEndpoint
{
    // The subset search grows as n³; up to here it takes about a millisecond.
    private const int SmallCount = 40;

    public static void MapOutliers(this IEndpointRouteBuilder routes) =>
        routes
            .MapPost("/outliers", FindOutliers)
            .WithName("findOutliers")
            .WithTags("Diagnostics")
            .WithSummary("Find which measurements disagree")
            .WithDescription(
                "Applies four outlier criteria, leaves out each measurement in turn, and finds the largest consistent subset (up to 500 measurements). "
                    + "Nothing is removed. It needs at least three included measurements and no correlations."
            )
            .TakesSet<OutliersRequest>()
            .Produces<OutliersResponse>();

    private static Task<IResult> FindOutliers(HttpContext http, SetRoute<OutliersRequest> route) =>
        route.ServeAsync(
            http,
            static (_, set) => set.Count > SmallCount,
            static (request, set, cancellation) =>
                EstimatorService
                    .FindOutliers(set, request.ToOptions(), cancellation)
                    .Answer(report => JsonAnswer.Of(OutliersResponse.Of(set, report)))
        );
}
