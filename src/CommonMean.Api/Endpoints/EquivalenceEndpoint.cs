using CommonMean.Api.Http;
using CommonMean.Api.OpenApi;
using CommonMean.Application.Answers;
using CommonMean.Application.Requests;
using CommonMean.Application.Services;
using Microsoft.AspNetCore.Http.HttpResults;

namespace CommonMean.Api.Endpoints;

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
                "Compares each laboratory, included or not, with the reference value, and on request with "
                    + "every other (up to 500). "
                    + "It needs at least two included measurements, with uncertainties."
            )
            .WithAdmissionAndValidation<EquivalenceRequest>(isCostly: HasManyPairs)
            .TakesSet<EquivalenceRequest>()
            .Produces<EquivalenceResponse>();

    private static bool HasManyPairs(SetBody<EquivalenceRequest> body) =>
        body.Count > SmallCount && body.Unchecked?.Options?.Bilateral == true;

    private static Results<JsonAnswer<EquivalenceResponse>, ProblemHttpResult> Compare(
        SetBody<EquivalenceRequest> body,
        SetService service
    ) => service.Compare(body.Input, body.Work).ToAnswer();
}
