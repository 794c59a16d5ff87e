using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Diagnostics.Metrics;
using OpenTelemetry;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace CommonMean.Api.Configuration;

/// <summary>Metrics and traces over OTLP. Without an endpoint nothing is collected or sent.</summary>
internal static class Telemetry
{
    private const string Endpoint = "OTEL_EXPORTER_OTLP_ENDPOINT";
    private const string Protocol = "OTEL_EXPORTER_OTLP_PROTOCOL";

    /// <summary>The exporter would ignore these mistakes and send to its default address.</summary>
    public static IEnumerable<string> Faults(IConfiguration configuration)
    {
        if (
            configuration[Endpoint] is { Length: > 0 } endpoint
            && !(Uri.TryCreate(endpoint, UriKind.Absolute, out var uri) && uri.Scheme is "http" or "https")
        )
            yield return $"{Endpoint} is not an http or https address. Give one such as http://collector:4317.";
        if (configuration[Protocol] is { Length: > 0 } and not ("grpc" or "http/protobuf"))
            yield return $"{Protocol} must be grpc or http/protobuf.";
    }

    public static void AddTelemetry(this IServiceCollection services, IConfiguration configuration)
    {
        if (string.IsNullOrEmpty(configuration[Endpoint]))
            return;
        var telemetry = services
            .AddOpenTelemetry()
            .ConfigureResource(resource => resource.AddService("commonmean").AddEnvironmentVariableDetector());

        // Only this way of adding the exporter reads the variables that give each signal its own address.
        telemetry.UseOtlpExporter();

        // It adds every signal, and does not read these two standard variables.
        if (IsNone(configuration["OTEL_METRICS_EXPORTER"]))
            services.RemoveAll<MeterProvider>().RemoveAll<IMetricsListener>();
        else
            telemetry.WithMetrics(metrics => metrics.AddAspNetCoreInstrumentation().AddMeter("System.Runtime"));
        if (IsNone(configuration["OTEL_TRACES_EXPORTER"]))
            services.RemoveAll<TracerProvider>();
        else
            telemetry.WithTracing(traces => traces.AddAspNetCoreInstrumentation());
    }

    private static bool IsNone(string? exporter) => "none".Equals(exporter?.Trim(), StringComparison.OrdinalIgnoreCase);
}
