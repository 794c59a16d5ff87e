using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text;

namespace CommonMean.Benchmarks;

/// <summary>A minute of the largest, oversized and malformed requests against a 512 MB heap, while small requests are timed.</summary>
internal static class UnderLoad
{
    private const string Json = "application/json";
    private const int Clients = 24;

    public static async Task RunAsync()
    {
        var requests = Mix();
        using var service = Server.Service(heapLimit: "0x20000000");
        var small = Data.Json(Data.OortA);
        await service.PostAsync("/v1/common-mean", small);
        await service.Client.GetStringAsync("/health");

        // In the mix most requests are turned away, so each kind first runs beside its twin.
        ConcurrentBag<int> statuses = [];
        foreach (var (path, body, type) in requests)
            await Task.WhenAll(
                Enumerable
                    .Range(0, 2)
                    .Select(async _ => statuses.Add((await service.PostAsync(path, body, type)).Status))
            );

        var clock = Stopwatch.StartNew();
        var load = Task.WhenAll(
            Enumerable
                .Range(0, Clients)
                .Select(async client =>
                {
                    for (var turn = client; clock.Elapsed.TotalSeconds < 60; turn++)
                    {
                        var (path, body, type) = requests[turn % requests.Length];
                        var (status, _) = await service.PostAsync(path, body, type);
                        statuses.Add(status);
                        await Task.Delay(status == 429 ? 2_000 : 0);
                    }
                })
        );

        List<double> health = [],
            analyses = [];
        while (!load.IsCompleted)
        {
            var start = Stopwatch.GetTimestamp();
            await service.Client.GetStringAsync("/health");
            health.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
            analyses.Add(1e3 * await service.TimeAsync("/v1/common-mean", Encoding.UTF8.GetBytes(small)));
            await Task.Delay(20);
        }

        await load;
        Console.WriteLine(
            $"statuses: {string.Join(", ", statuses.CountBy(status => status).OrderBy(entry => entry.Key).Select(entry => $"{entry.Value} × {entry.Key}"))}"
        );
        Console.WriteLine(
            $"99th percentile: /health {health.Quantile(0.99):F0} ms, small set {analyses.Quantile(0.99):F0} ms ({health.Count} of each)"
        );
        Console.WriteLine(
            $"still running: {service.IsRunning}, unexpected errors logged: {service.Log.Split("Unexpected ").Length - 1}, peak {service.PeakMegabytes} MB"
        );
    }

    private static (string Path, byte[] Body, string Type)[] Mix()
    {
        var label = $",\"label\":\"{new string('x', 200)}\"";
        var largest = Utf8(Data.Json(Data.Simulated(100_000), eachAlso: label));
        var matrix = string.Join(
            ',',
            Enumerable
                .Range(0, 1_000)
                .Select(i =>
                    $"[{string.Join(',', Enumerable.Range(0, 1_000).Select(j => i == j ? "1" : "0.123456789012345678901234567"))}]"
                )
        );
        return
        [
            ("/v1/common-mean", largest, Json),
            ("/v1/common-mean", Utf8(Data.Json(Data.Simulated(100_000), "\"methods\":[\"all\"]", label)), Json),
            ("/v1/common-mean", Utf8($"{Data.Json(Data.Simulated(1_000))[..^1]},\"correlations\":[{matrix}]}}"), Json),
            ("/v1/common-mean", new byte[40 << 20], Json),
            ("/v1/common-mean", largest[..^100], Json),
            (
                "/v1/common-mean",
                Utf8($"{{\"measurements\":[{string.Join(',', Enumerable.Repeat("{}", 10_000_000))}]}}"),
                Json
            ),
            ("/v1/common-mean/plot", largest, Json),
            ("/v1/outliers", largest, Json),
            ("/v1/equivalence", Utf8(Data.Json(Data.Simulated(500), "\"bilateral\":true")), Json),
            ("/v1/coverage", Utf8(Data.Json(Data.Simulated(10), "\"trials\":1000000,\"tau\":[1]")), Json),
            ("/v1/common-mean/batch", Data.Ndjson(1_100_000), "application/x-ndjson"),
            ("/v1/common-mean/batch", [.. largest, 10, .. largest, 10, .. largest], "application/x-ndjson"),
            ("/v1/common-mean/table?methods=&perMeasurement=false", Data.GroupedTable(5_000_000), "text/csv"),
            ("/v1/common-mean/table", Utf8(new string(',', 30 << 20)), "text/csv"),
        ];
    }

    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);
}
