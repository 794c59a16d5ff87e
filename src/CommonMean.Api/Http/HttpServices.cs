using CommonMean.Reports.Views;

namespace CommonMean.Api.Http;

internal static class HttpServices
{
    /// <summary>Gives these routes their services without the scope that RequestServices opens for every request.</summary>
    public static RouteGroupBuilder WithSingletons(this RouteGroupBuilder routes, IServiceProvider services) =>
        routes.WithMetadata(new Singletons(services));

    /// <summary>Only for singletons.</summary>
    public static T Service<T>(this HttpContext http)
        where T : notnull
    {
        var singletons = http.GetEndpoint()?.Metadata.GetMetadata<Singletons>();
        return (singletons?.Services ?? http.RequestServices).GetRequiredService<T>();
    }

    /// <summary>The view of the question that the route is for.</summary>
    public static View View(this HttpContext http) => http.GetEndpoint()!.Metadata.GetRequiredMetadata<View>();

    private sealed record Singletons(IServiceProvider Services);
}
