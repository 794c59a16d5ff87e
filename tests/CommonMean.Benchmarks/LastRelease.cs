using static CommonMean.Benchmarks.SideBySide;

namespace CommonMean.Benchmarks;

/// <summary>The work of the parts http and pipelines, beside the last release.</summary>
internal static class LastRelease
{
    private const string Name = "version 1.1";

    public static async Task RunAsync()
    {
        using var current = await Published.CurrentAsync();
        using var released = await Published.OfCommitAsync(Published.Release11);
        await CompareAsync("100,000 requests", current, Name, released, HttpAsync);
        await CompareAsync("table", current, Name, released, TableAsync);
        await CompareAsync("NDJSON", current, Name, released, BatchAsync);
        await CompareAsync("command line", () => CommandAsync(current), Name, () => CommandAsync(released));
    }
}
