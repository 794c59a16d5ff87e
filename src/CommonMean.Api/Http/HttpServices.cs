namespace CommonMean.Api.Http;

internal static class HttpServices
{
    public static T Service<T>(this HttpContext http)
        where T : notnull => http.RequestServices.GetRequiredService<T>();
}
