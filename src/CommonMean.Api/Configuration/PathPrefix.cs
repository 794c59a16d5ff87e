using System.Text.RegularExpressions;

namespace CommonMean.Api.Configuration;

/// <summary>Serves under a path prefix, whether the proxy passes it on or strips it.</summary>
internal static partial class PathPrefix
{
    public static bool IsValid(string prefix) => prefix.Length <= 200 && Segments().IsMatch(prefix);

    /// <summary>
    /// The forwarded prefix only shapes links in the caller's own answer and can name no host, so any caller may send
    /// it.
    /// </summary>
    public static void UsePathPrefix(this IApplicationBuilder app, string configured) =>
        app.Use(
            (http, next) =>
            {
                var request = http.Request;
                if (configured.Length > 0 && request.Path.StartsWithSegments(configured, out var rest))
                    (request.PathBase, request.Path) = (configured, rest);
                else if (
                    request.Headers.TryGetValue("X-Forwarded-Prefix", out var header)
                    && header.ToString().TrimEnd('/') is var forwarded
                    && IsValid(forwarded)
                )
                    request.PathBase = forwarded;
                else if (configured.Length > 0)
                    request.PathBase = configured;
                return next(http);
            }
        );

    [GeneratedRegex(@"\A(/[A-Za-z0-9_~-][A-Za-z0-9._~-]*)+\z")]
    private static partial Regex Segments();
}
