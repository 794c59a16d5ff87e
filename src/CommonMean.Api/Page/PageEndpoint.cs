using System.Security.Cryptography;
using CommonMean.Application;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.Extensions.FileProviders;
using Microsoft.Net.Http.Headers;

namespace CommonMean.Api.Page;

/// <summary>Serves the page's files from the assembly, so the service needs nothing beside it on disk.</summary>
internal static class PageEndpoint
{
    // The plot is shown as an image, from a blob: there an SVG can run nothing.
    private const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' blob:; connect-src 'self'; "
        + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    public static void UsePageFiles(this IApplicationBuilder app) =>
        app.UseStaticFiles(
            new StaticFileOptions
            {
                FileProvider = new EmbeddedFileProvider(typeof(PageEndpoint).Assembly, "page"),
                RequestPath = "/page",
                OnPrepareResponse = file =>
                {
                    var response = file.Context.Response;
                    AddHeaders(response);
                    if (response.ContentType is not null)
                        response.ContentType += MediaTypes.InUtf8;
                },
            }
        );

    public static void MapPage(this IEndpointRouteBuilder routes)
    {
        using var stream = typeof(PageEndpoint).Assembly.GetManifestResourceStream("index.html")!;
        var html = new byte[stream.Length];
        stream.ReadExactly(html);
        var tag = new EntityTagHeaderValue($"\"{Convert.ToHexString(SHA256.HashData(html), 0, 8)}\"");
        routes
            .MapMethods("/", [HttpMethods.Get, HttpMethods.Head], (HttpContext http) => Serve(http, html, tag))
            .ExcludeFromDescription();
    }

    private static Results<RedirectHttpResult, FileContentHttpResult> Serve(
        HttpContext http,
        byte[] html,
        EntityTagHeaderValue tag
    )
    {
        // The page's links are relative, so under a prefix its address must end in a slash.
        if (!http.Request.Path.HasValue)
            return TypedResults.Redirect($"{http.Request.PathBase}/");
        AddHeaders(http.Response);
        return TypedResults.Bytes(html, $"text/html{MediaTypes.InUtf8}", entityTag: tag);
    }

    private static void AddHeaders(HttpResponse response)
    {
        response.Headers.ContentSecurityPolicy = Policy;
        response.Headers.CacheControl = "no-cache";
        response.Headers["Referrer-Policy"] = "no-referrer";
    }
}
