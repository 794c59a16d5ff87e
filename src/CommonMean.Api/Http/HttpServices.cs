using CommonMean.Reports.Views;

namespace CommonMean.Api.Http;

internal static class HttpServices
{
    public static T Service<T>(this HttpContext http)
        where T : notnull => http.RequestServices.GetRequiredService<T>();

    /// <summary>The view of the question that the route is for.</summary>
    public static View View(this HttpContext http) => http.GetEndpoint()!.Metadata.GetRequiredMetadata<View>();
}
