using System.Text.Json;

namespace CommonMean.Api.Tests.Release;

/// <summary>What one release was seen to do, and the deliberate changes since.</summary>
internal sealed class Recording(string version)
{
    public static IReadOnlyDictionary<string, Recording> ByVersion { get; } =
        new[] { "1.0", "1.1" }.ToDictionary(version => version, version => new Recording(version));

    public Dictionary<string, Exchange> Exchanges { get; } =
        Lines<Exchange>(version, "exchanges.ndjson").ToDictionary(exchange => exchange.Name);

    /// <summary>By their command. The first release had no command line.</summary>
    public Dictionary<string, RecordedRun> Runs { get; } =
        Lines<RecordedRun>(version, "commands.ndjson").ToDictionary(run => $"commonmean {run.Arguments}");

    public Correction[] Corrections => Read<Correction[]>("corrections.json");

    public T Read<T>(string file) =>
        JsonSerializer.Deserialize<T>(File.ReadAllText(PathTo(version, file)), JsonSerializerOptions.Web)!;

    private static string PathTo(string version, string file) =>
        Repository.PathTo($"tests/Data/release-{version}/{file}");

    private static IEnumerable<T> Lines<T>(string version, string file) =>
        File.Exists(PathTo(version, file))
            ? File.ReadLines(PathTo(version, file))
                .Select(line => JsonSerializer.Deserialize<T>(line, JsonSerializerOptions.Web)!)
            : [];
}
