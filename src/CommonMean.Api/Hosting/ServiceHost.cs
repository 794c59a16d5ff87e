using System.Net.Sockets;
using CommonMean.Api.Configuration;
using CommonMean.Api.Http;
using CommonMean.Api.OpenApi;
using CommonMean.Api.Page;
using CommonMean.Application;
using CommonMean.Reports.Printing;
using Microsoft.AspNetCore.Http.Timeouts;
using Serilog;

namespace CommonMean.Api.Hosting;

/// <summary>Puts the service together: its host, its services and the order of its middleware.</summary>
internal static class ServiceHost
{
    public const string DefaultUrl = "http://localhost:5080";

    /// <summary>The folder it is started in plays no part: nothing there is read or watched.</summary>
    public static WebApplicationBuilder CreateBuilder(string[] args) =>
        WebApplication.CreateBuilder(
            new WebApplicationOptions
            {
                Args = ["--hostBuilder:reloadConfigOnChange=false", .. args],
                ContentRootPath = AppContext.BaseDirectory,
            }
        );

    public static void AddCommonMean(this WebApplicationBuilder builder, Settings settings, ServiceLog log)
    {
        var limits = settings.Limits;
        if (
            string.IsNullOrEmpty(
                builder.Configuration["urls"]
                    + builder.Configuration["http_ports"]
                    + builder.Configuration["https_ports"]
            )
        )
            builder.WebHost.UseUrls(DefaultUrl);

        builder.WebHost.ConfigureKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;

            // RequestBody enforces the sizes. Kestrel would close the connection before a client could read the 413.
            kestrel.Limits.MaxRequestBodySize = null;

            // A producer may pause. The time limit of its route is what ends a slow upload.
            kestrel.Limits.MinRequestBodyDataRate = null;
        });

        var services = builder.Services;
        services.Configure<HostOptions>(host =>
            host.ShutdownTimeout = TimeSpan.FromSeconds(Math.Max(limits.RequestSeconds, limits.BatchSeconds) + 5)
        );
        services.AddSerilog(log.Logger).AddSingleton<Serilog.ILogger>(log.Logger);
        services.AddServiceLayer(limits).AddSingleton<Admission>().AddSingleton<WaitingRoom>();
        if (settings.ApiKeys.Length > 0)
            services.AddApiKeys(settings.ApiKeys);
        services.ConfigureHttpJsonOptions(json => WireJson.Configure(json.SerializerOptions));
        services.AddRequestTimeouts(timeouts =>
        {
            timeouts.DefaultPolicy = TimeLimit(limits.RequestSeconds);
            timeouts.AddPolicy(RouteFilters.LongTimeLimit, TimeLimit(limits.BatchSeconds));
        });
        services.AddCors(cors =>
            cors.AddDefaultPolicy(policy =>
                policy
                    .WithOrigins(settings.CorsOrigins.Contains("*") ? ["*"] : settings.CorsOrigins)
                    .WithMethods("GET", "HEAD", "POST")
                    .AllowAnyHeader()
                    .WithExposedHeaders("Retry-After", StandardHeaders.Version)
            )
        );
        services.AddApiDocumentation();
        services.AddTelemetry(builder.Configuration);
    }

    public static void UseCommonMean(this WebApplication app, Settings settings, ServiceLog log)
    {
        app.UseRefusedBodies(settings.Limits);
        log.LogRequests(app);
        app.UseHeadAsGet();
        app.UseProblemDocuments(log.Logger);
        app.UsePathPrefix(settings.PathBase);
        app.UsePageFiles();
        app.UseRouting();
        if (settings.CorsOrigins.Length > 0)
            app.UseCors();
        if (settings.ApiKeys.Length > 0)
            app.UseAuthentication().UseAuthorization();
        app.UseRequestTimeouts();
    }

    public static async Task<int> ServeAsync(this WebApplication app)
    {
        try
        {
            await app.StartAsync();
        }
        catch (Exception exception)
            when (exception
                    is IOException
                        or SocketException
                        or FormatException
                        or InvalidOperationException
                        or ArgumentException
            )
        {
            return Refuse([
                "The setting urls cannot be served: "
                    + $"{exception.Message} Give a free address, as in --urls {DefaultUrl}.",
            ]);
        }

        await app.WaitForShutdownAsync();
        await app.DisposeAsync();
        return 0;
    }

    /// <summary>Says why the service does not start, and returns its exit code.</summary>
    public static int Refuse(List<string> faults)
    {
        faults.ForEach(fault => Console.Error.WriteLine($"CommonMean cannot start. {PlainText.Harmless(fault)}"));
        return 1;
    }

    private static RequestTimeoutPolicy TimeLimit(double seconds) =>
        new()
        {
            Timeout = TimeSpan.FromSeconds(seconds),
            TimeoutStatusCode = StatusCodes.Status503ServiceUnavailable,
            WriteTimeoutResponse = http => HttpProblems.TimeLimit(seconds).SendAsync(http),
        };
}
