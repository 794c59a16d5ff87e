using System.ComponentModel.DataAnnotations;
using Serilog.Events;

namespace CommonMean.Api.Hosting;

internal enum LogFormat
{
    Text,
    Json,
}

/// <summary>The configuration section CommonMean. docs/operations.md describes each setting.</summary>
internal sealed class Settings
{
    public const string Section = "CommonMean";

    public LogFormat LogFormat { get; set; }

    public LogEventLevel LogLevel { get; set; } = LogEventLevel.Information;

    public string[] ApiKeys { get; set; } = [];

    public string[] CorsOrigins { get; set; } = [];

    public string PathBase { get; set; } = "";

    public LimitSettings Limits { get; set; } = new();
}

/// <summary>The configuration section CommonMean:Limits.</summary>
internal sealed class LimitSettings
{
    private const int Megabyte = 1 << 20;

    [Range(1, 1_000_000)]
    public int Measurements { get; set; } = 100_000;

    [Range(1, 5_000)]
    public int CorrelatedMeasurements { get; set; } = 1_000;

    [Range(1, 10_000)]
    public int TextLength { get; set; } = 200;

    [Range(1_024, 512 * Megabyte)]
    public int SetBytes { get; set; } = 32 * Megabyte;

    [Range(1_024, 1e12)]
    public long BatchBytes { get; set; } = 256 * Megabyte;

    [Range(1_024, 1e12)]
    public long UnpackedBytes { get; set; } = 256 * Megabyte;

    [Range(1, 100_000_000)]
    public int TableGroups { get; set; } = 1_000_000;

    [Range(0.001, 86_400)]
    public double RequestSeconds { get; set; } = 30;

    [Range(0.001, 86_400)]
    public double BatchSeconds { get; set; } = 600;

    /// <summary>By default one for each core, as far as each can have the memory that the largest request needs.</summary>
    [Range(1, 1_024)]
    public int CostlyRequests { get; set; } =
        (int)
            Math.Clamp(
                GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / (256 * Megabyte),
                1,
                Math.Max(2, Environment.ProcessorCount)
            );

    [Range(0, 10_000)]
    public int CostlyQueue { get; set; } = 16;

    [Range(0.001, 86_400)]
    public double QueueSeconds { get; set; } = 10;
}
