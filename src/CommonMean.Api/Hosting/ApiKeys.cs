using System.Security.Cryptography;
using System.Text;
using CommonMean.Api.Http;

namespace CommonMean.Api.Hosting;

/// <summary>Guards everything under /v1 with the configured keys.</summary>
internal static class ApiKeys
{
    public const string Header = "X-API-Key";

    public static void UseApiKeys(this IApplicationBuilder app, string[] keys)
    {
        // Digests have one length, and all are compared, so the time taken tells nothing about a key.
        var digests = Array.ConvertAll(keys, Digest);
        app.Use(
            (http, next) =>
            {
                if (!http.Request.Path.StartsWithSegments("/v1"))
                    return next(http);
                var offered = Digest(http.Request.Headers[Header].ToString());
                var known = false;
                foreach (var digest in digests)
                    known |= CryptographicOperations.FixedTimeEquals(digest, offered);
                if (known)
                    return next(http);

                http.Response.Headers.WWWAuthenticate = $"ApiKey header=\"{Header}\"";
                return Problem
                    .Of(
                        StatusCodes.Status401Unauthorized,
                        $"Send a valid key in the {Header} header. The operator of this service issues them."
                    )
                    .ExecuteAsync(http);
            }
        );
    }

    private static byte[] Digest(string key) => SHA256.HashData(Encoding.UTF8.GetBytes(key));
}
