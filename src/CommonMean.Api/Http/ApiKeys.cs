using System.Security.Claims;
using System.Security.Cryptography;
using System.Text;
using CommonMean.Application.Problems;
using Microsoft.AspNetCore.Authentication;

namespace CommonMean.Api.Http;

/// <summary>Guards everything under /v1 with the configured keys.</summary>
internal static class ApiKeys
{
    public const string Header = "X-API-Key";
    public const string Scheme = "ApiKey";

    public static Problem Refusal { get; } =
        HttpProblems.Of(
            StatusCodes.Status401Unauthorized,
            $"Send a valid key in the {Header} header. The operator of this service issues them."
        );

    public static void AddApiKeys(this IServiceCollection services, string[] keys)
    {
        // AddAuthentication would also set up data protection, which writes a key ring to disk.
        services.AddAuthenticationCore(authentication => authentication.AddScheme<ApiKeyHandler>(Scheme, null));
        services.AddSingleton(new KnownKeys(keys));
        services
            .AddAuthorizationBuilder()
            .AddFallbackPolicy(Scheme, policy =>
                policy.RequireAssertion(access =>
                    IsOpen(access.Resource) || access.User.Identity?.IsAuthenticated == true
                )
            );
    }

    private static bool IsOpen(object? resource) =>
        resource is HttpContext http && !http.Request.Path.StartsWithSegments("/v1");
}

/// <summary>Digests have one length, and all are compared, so the time taken tells nothing about a key.</summary>
internal sealed class KnownKeys(string[] keys)
{
    private readonly byte[][] digests = Array.ConvertAll(keys, Digest);

    public bool Contains(string key)
    {
        var offered = Digest(key);
        var known = false;
        foreach (var digest in digests)
            known |= CryptographicOperations.FixedTimeEquals(digest, offered);
        return known;
    }

    private static byte[] Digest(string key) => SHA256.HashData(Encoding.UTF8.GetBytes(key));
}

internal sealed class ApiKeyHandler(KnownKeys keys) : IAuthenticationHandler
{
    private HttpContext http = null!;

    public Task InitializeAsync(AuthenticationScheme scheme, HttpContext context)
    {
        http = context;
        return Task.CompletedTask;
    }

    public Task<AuthenticateResult> AuthenticateAsync()
    {
        if (!keys.Contains(http.Request.Headers[ApiKeys.Header].ToString()))
            return Task.FromResult(AuthenticateResult.NoResult());
        var caller = new ClaimsPrincipal(new ClaimsIdentity(ApiKeys.Scheme));
        return Task.FromResult(AuthenticateResult.Success(new AuthenticationTicket(caller, ApiKeys.Scheme)));
    }

    public Task ChallengeAsync(AuthenticationProperties? properties)
    {
        http.Response.Headers.WWWAuthenticate = $"{ApiKeys.Scheme} header=\"{ApiKeys.Header}\"";
        return ApiKeys.Refusal.SendAsync(http);
    }

    public Task ForbidAsync(AuthenticationProperties? properties) => ChallengeAsync(properties);
}
