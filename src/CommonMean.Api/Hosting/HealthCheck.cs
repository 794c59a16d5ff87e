using CommonMean.Reports.Printing;

namespace CommonMean.Api.Hosting;

/// <summary>The state of the service.</summary>
/// <param name="Status">Always <c>ok</c>.</param>
internal sealed record HealthResponse(string Status);

/// <summary>GET /health, and a probe of it for images that have no curl.</summary>
internal static class HealthCheck
{
    public const string Switch = "--health-check";

    private static readonly HealthResponse Healthy = new("ok");

    public static void MapHealth(this IEndpointRouteBuilder routes)
    {
        routes
            .MapGet("/health", () => TypedResults.Ok(Healthy))
            .WithName("getHealth")
            .WithTags("Service")
            .WithSummary("Check that the service is up")
            .WithDescription(
                "Answers 200 while the service is serving. It needs no API key and never waits for costly work."
            );
    }

    /// <summary>Asks the instance that the same settings would start. The exit code is 0 if it answers.</summary>
    public static async Task<int> ProbeAsync(string[] args)
    {
        var configuration = new ConfigurationBuilder()
            .AddEnvironmentVariables("ASPNETCORE_")
            .AddCommandLine(args)
            .Build();
        var url =
            configuration["urls"] is { Length: > 0 } urls ? urls
            : configuration["http_ports"] is { Length: > 0 } ports ? $"http://localhost:{ports}"
            : ServiceHost.DefaultUrl;
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false })
        {
            Timeout = TimeSpan.FromSeconds(3),
        };
        try
        {
            var address = BindingAddress.Parse(url.Split(';')[0]);
            var host = address.Host is "*" or "+" or "0.0.0.0" or "[::]" ? "localhost" : address.Host;
            using var response = await client.GetAsync(Invariant($"{address.Scheme}://{host}:{address.Port}/health"));
            return response.IsSuccessStatusCode ? 0 : 1;
        }
        catch (Exception exception) when (exception is HttpRequestException or TaskCanceledException or FormatException)
        {
            await Console.Error.WriteLineAsync(PlainText.Harmless(exception.Message));
            return 1;
        }
    }
}
