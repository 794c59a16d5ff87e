using CommonMean.Application;
using Serilog.Events;

namespace CommonMean.Api.Configuration;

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

    public bool WarmUp { get; set; } = true;

    public LimitSettings Limits { get; set; } = new();
}

/// <summary>The configuration section CommonMean:Limits.</summary>
internal sealed class LimitSettings : InputLimits
{
    private const int ScratchPerBody = 16;

    // The rest of the time limit is left for the queue, a slower machine and other requests.
    private const double ShareOfSimulations = 0.6;

    private long? scratchBytes;

    /// <summary>All temporary files together. By default it grows with the largest file that is taken.</summary>
    public long ScratchBytes
    {
        get =>
            scratchBytes
            ?? ScratchPerBody
                * Math.Clamp(Math.Max(BatchBytes, UnpackedBytes), Megabyte, long.MaxValue / ScratchPerBody);
        set => scratchBytes = value;
    }

    public double RequestSeconds { get; set; } = 30;

    public double BatchSeconds { get; set; } = 600;

    /// <summary>
    /// The slots in each lane. By default one for each core, as far as there is memory for the
    /// largest request in each long slot, and a costly one in each short slot.
    /// </summary>
    public int CostlyRequests { get; set; } =
        (int)
            Math.Clamp(
                GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / (384 * Megabyte),
                1,
                Math.Max(2, Environment.ProcessorCount)
            );

    public int CostlyQueue { get; set; } = 16;

    public double QueueSeconds { get; set; } = 10;

    /// <summary>
    /// What the simulations of one request may plan for. A set in a batch gets the same, and so the same answer.
    /// </summary>
    public TimeSpan SimulationBudget() => TimeSpan.FromSeconds(RequestSeconds * ShareOfSimulations);
}
