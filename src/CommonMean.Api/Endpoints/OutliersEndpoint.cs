using CommonMean.Api.Http;
using CommonMean.Api.OpenApi;
using CommonMean.Application.Inputs;
using CommonMean.Application.Questions.Outliers;
using Microsoft.AspNetCore.Http.HttpResults;

namespace CommonMean.Api.Endpoints;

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
                "Applies four outlier criteria, leaves out each measurement in turn, and finds the largest "
                    + "consistent subset (up to 500 measurements). "
                    + "Nothing is removed. It needs at least three included measurements. "
                    + "Criteria that do not apply to correlated or unweighted values go to `skipped`."
            )
            .WithAdmissionAndValidation<OutliersRequest>(isCostly: body => body.Count > SmallCount)
            .TakesSet<OutliersRequest>()
            .Produces<OutliersResponse>();

    private static Results<JsonAnswer<OutliersResponse>, ProblemHttpResult> FindOutliers(
        SetBody<OutliersRequest> body,
        SetService service
    ) => service.FindOutliers(body.Input, body.Work).ToAnswer();
}
