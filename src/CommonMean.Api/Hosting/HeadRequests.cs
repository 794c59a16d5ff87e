using Microsoft.AspNetCore.Http.Features;

namespace CommonMean.Api.Hosting;

/// <summary>Answers HEAD wherever GET is answered. Neither minimal APIs nor Swashbuckle do that themselves.</summary>
internal static class HeadRequests
{
    public static void UseHeadAsGet(this IApplicationBuilder app) =>
        app.Use((http, next) => HttpMethods.IsHead(http.Request.Method) ? GetWithoutBodyAsync(http, next) : next(http));

    private static async Task GetWithoutBodyAsync(HttpContext http, RequestDelegate next)
    {
        var body = http.Features.Get<IHttpResponseBodyFeature>();
        http.Features.Set<IHttpResponseBodyFeature>(new StreamResponseBodyFeature(Stream.Null));
        http.Request.Method = HttpMethods.Get;
        try
        {
            await next(http);
        }
        finally
        {
            http.Request.Method = HttpMethods.Head;
            http.Features.Set(body);
        }
    }
}
