using CommonMean.Api.Hosting;
using CommonMean.Api.Http;
using CommonMean.Api.OpenApi;
using CommonMean.Application;
using CommonMean.Application.Files;
using CommonMean.Application.Inputs;
using Microsoft.AspNetCore.Http.HttpResults;

namespace CommonMean.Api.Endpoints;

internal static class SetsEndpoint
{
    public static void MapSets(this IEndpointRouteBuilder routes) =>
        routes
            .MapPost("/sets", ListSets)
            .WithName("readSets")
            .WithTags("Common mean")
            .WithSummary("Read a file into sets, without analysing them")
            .WithDescription(
                "Takes what `/v1/common-mean/table` takes, and gives each set as a JSON request that any other "
                    + "route accepts. A fault in any set is a 400."
            )
            .WithAdmission<TableBody>(isCostly: body => body.IsCostly)
            .TakesTable()
            .Produces<SetsResponse>()
            .WithRequestTimeout(ServiceHost.LongTimeLimit);

    private static Results<JsonHttpResult<SetsResponse>, ProblemHttpResult> ListSets(
        TableBody body,
        TableService service,
        HttpResponse response
    )
    {
        var result = service.ListSets(body.Input, body.Work);
        response.RegisterForDispose(result);
        return result.Problem is { } problem ? problem.ToResult() : TypedResults.Json(result.Value, WireJson.Options);
    }
}
