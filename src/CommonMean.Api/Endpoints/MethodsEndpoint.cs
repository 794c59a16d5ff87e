using CommonMean.Application;
using CommonMean.Application.Methods;

namespace CommonMean.Api.Endpoints;

internal static class MethodsEndpoint
{
    public static void MapMethodList(this IEndpointRouteBuilder routes) =>
        routes
            .MapGet("/methods", (InputLimits limits) => TypedResults.Ok(MethodResponse.All(limits)))
            .WithName("listMethods")
            .WithTags("Service")
            .WithSummary("List the methods")
            .WithDescription("Every method, with its source and the sizes of set that it takes.");
}
