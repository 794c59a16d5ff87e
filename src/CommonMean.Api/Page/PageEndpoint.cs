using System.Security.Cryptography;
using Microsoft.AspNetCore.StaticFiles;
using Microsoft.Net.Http.Headers;

namespace CommonMean.Api.Page;

/// <summary>Serves the page's files from the assembly, so the service needs nothing beside it on disk.</summary>
internal static class PageEndpoint
{
    private const string Folder = "page/";

    // The plot is shown as an image, from a blob: there an SVG can run nothing.
    private const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' blob:; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    public static void MapPage(this IEndpointRouteBuilder routes)
    {
        var assembly = typeof(PageEndpoint).Assembly;
        var types = new FileExtensionContentTypeProvider().Mappings;
        foreach (
            var resource in assembly
                .GetManifestResourceNames()
                .Where(name => name.StartsWith(Folder, StringComparison.Ordinal))
        )
        {
            using var stream = assembly.GetManifestResourceStream(resource)!;
            var content = new byte[stream.Length];
            stream.ReadExactly(content);
            var type = $"{types[Path.GetExtension(resource)]}; charset=utf-8";
            var tag = new EntityTagHeaderValue($"\"{Convert.ToHexString(SHA256.HashData(content), 0, 8)}\"");
            routes.MapMethods(
                resource == $"{Folder}index.html" ? "/" : resource,
                [HttpMethods.Get, HttpMethods.Head],
                http => Serve(http, content, type, tag).ExecuteAsync(http)
            );
        }
    }

    private static IResult Serve(HttpContext http, byte[] content, string type, EntityTagHeaderValue tag)
    {
        // The page's links are relative, so under a prefix its address must end in a slash.
        if (!http.Request.Path.HasValue)
            return TypedResults.Redirect($"{http.Request.PathBase}/");
        var headers = http.Response.Headers;
        (headers.ContentSecurityPolicy, headers.CacheControl, headers["Referrer-Policy"]) = (
            Policy,
            "no-cache",
            "no-referrer"
        );
        return TypedResults.Bytes(content, type, entityTag: tag);
    }
}
