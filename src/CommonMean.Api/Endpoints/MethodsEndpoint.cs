using CommonMean.Application.Inputs;

namespace CommonMean.Api.Endpoints;

internal static class MethodsEndpoint
{
    public static void MapMethodList(this IEndpointRouteBuilder routes) =>
        routes
            .MapGet("/methods", (SetService service) => TypedResults.Ok(service.ListMethods()))
            .WithName("listMethods")
            .WithTags("Service")
            .WithSummary("List the methods")
            .WithDescription("Every method, with its source and the sizes of set that it takes.");
}
