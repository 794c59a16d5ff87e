using CommonMean.Api.Http;
using CommonMean.Api.OpenApi;
using CommonMean.Application;
using CommonMean.Application.Inputs;
using CommonMean.Application.Questions.Equivalence;
using CommonMean.Reports.Csv;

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
                    + "It needs at least two included measurements, with uncertainties. "
                    + "With `Accept: text/csv` the answer has a row per laboratory and pair."
            )
            .WithAdmissionAndValidation<EquivalenceRequest>(isCostly: HasManyPairs)
            .TakesSet<EquivalenceRequest>(MediaTypes.Csv)
            .Produces<EquivalenceResponse>();

    private static bool HasManyPairs(SetBody<EquivalenceRequest> body) =>
        body.Count > SmallCount && body.Unchecked?.Options?.Bilateral == true;

    private static IResult Compare(SetBody<EquivalenceRequest> body, SetService service, HttpRequest request) =>
        service.Compare(body.Input, body.Work).ToJsonOrCsv(request, ComparisonCsv.Equivalence.Write);
}
