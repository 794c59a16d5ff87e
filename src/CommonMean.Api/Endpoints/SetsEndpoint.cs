using CommonMean.Api.Http;
using CommonMean.Api.OpenApi;
using CommonMean.Application;
using CommonMean.Application.Files;
using CommonMean.Application.Inputs;
using CommonMean.Application.Questions.Means;
using CommonMean.Reports.Registry;
using CommonMean.Reports.Wording;
using Microsoft.AspNetCore.Http.HttpResults;

namespace CommonMean.Api.Endpoints;

internal static class SetsEndpoint
{
    public static void MapSets(this IEndpointRouteBuilder routes) =>
        routes
            .MapPost("/sets", ListSets)
            .WithMetadata(QuestionViews.Of(AnalysisQuestion.Instance), new ListsSets())
            .Named("readSets", "Common mean", "Read a file into sets, without analysing them")
            .WithDescription(
                "Takes what `/v1/common-mean/table` takes, and gives each set as a JSON request that any other "
                    + "route accepts. A fault in any set is a 400, but one of several may have nothing included."
            )
            .WithAdmission<TableBody>(isCostly: body => body.IsCostly)
            .TakesTable(AnalysisQuestion.Instance)
            .TakesQuery<SetsQuery>()
            .Produces<SetsResponse>()
            .WithLongTimeLimit();

    private static JsonHttpResult<SetsResponse> ListSets(TableBody body, TableService service)
    {
        var sets = service.ListSets(AnalysisQuestion.Instance, body.Open(service), body.Work);
        return TypedResults.Json(sets with { Reading = [.. ReadingText.Of(sets.Table)] }, WireJson.Options);
    }
}
