using CommonMean.Api.Http;
using CommonMean.Api.OpenApi;
using CommonMean.Application;
using CommonMean.Application.Inputs;
using CommonMean.Application.Questions.Proficiency;
using CommonMean.Reports.Csv;

namespace CommonMean.Api.Endpoints;

internal static class ProficiencyEndpoint
{
    public static void MapProficiency(this IEndpointRouteBuilder routes) =>
        routes
            .MapPost("/proficiency", Score)
            .WithName("scoreProficiency")
            .WithTags("Diagnostics")
            .WithSummary("Score a proficiency test")
            .WithDescription(
                "Gives each laboratory, included or not, the scores z, z′, ζ and En of ISO 13528. Uncertainties are "
                    + "optional. With `Accept: text/csv` the answer has a row per laboratory."
            )
            .WithAdmissionAndValidation<ProficiencyRequest>(isCostly: _ => false)
            .TakesSet<ProficiencyRequest>(MediaTypes.Csv)
            .Produces<ProficiencyResponse>();

    private static IResult Score(SetBody<ProficiencyRequest> body, SetService service, HttpRequest request) =>
        service.Score(body.Input, body.Work).ToJsonOrCsv(request, ComparisonCsv.Proficiency.Write);
}
