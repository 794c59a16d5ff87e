using System.Text;

namespace CommonMean.Benchmarks;

/// <summary>How time and memory grow with the size of a set, a batch and a grouped table. Each size gets a fresh process.</summary>
internal static class Scaling
{
    public static async Task RunAsync()
    {
        foreach (var count in new[] { 10_000, 100_000 })
            await MeasureAsync(
                $"one set of {count:N0}",
                "/v1/common-mean",
                Encoding.UTF8.GetBytes(Data.Json(Data.Simulated(count))),
                "application/json",
                count,
                3_000_000 / count
            );
        foreach (var count in new[] { 100_000, 1_000_000 })
            await MeasureAsync(
                $"batch of {count:N0} sets",
                "/v1/common-mean/batch",
                Data.Ndjson(count),
                "application/x-ndjson",
                count,
                3_000_000 / count
            );
        foreach (var count in new[] { 100_000, 1_000_000, 5_000_000 })
            await MeasureAsync(
                $"table of {count:N0} rows",
                "/v1/common-mean/table?methods=&perMeasurement=false",
                Data.GroupedTable(count),
                "text/csv",
                count,
                5_000_000 / count
            );
    }

    private static async Task MeasureAsync(string name, string path, byte[] body, string type, int count, int repeats)
    {
        using var service = Server.Service();
        List<double> times = [];
        for (var i = 0; i <= repeats; i++)
            times.Add(await service.TimeAsync(path, body, type));
        var seconds = times.Skip(1).Quantile(0.5);
        Console.WriteLine(
            $"{name}: {seconds:F3} s, {count / seconds:N0}/s (first request {times[0]:F2} s), peak {service.PeakMegabytes} MB"
        );
    }
}
