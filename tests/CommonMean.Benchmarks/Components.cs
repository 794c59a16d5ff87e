using System.Text;
using System.Text.Json;

namespace CommonMean.Benchmarks;

/// <summary>Sets with components, beside the same values with plain uncertainties. Each gets a fresh process.</summary>
internal static class Components
{
    public static async Task RunAsync()
    {
        await MeasureAsync("1,000 plain, reml", Body(1_000, components: 0, correlated: false));
        await MeasureAsync("1,000 with ten correlated components, reml", Body(1_000, components: 10, correlated: true));
        foreach (var count in new[] { 10_000, 100_000 })
        {
            await MeasureAsync($"{count:N0} plain, reml", Body(count, components: 0, correlated: false));
            await MeasureAsync(
                $"{count:N0} with three components, reml",
                Body(count, components: 3, correlated: false)
            );
        }
    }

    private static byte[] Body(int count, int components, bool correlated)
    {
        var random = new Random(1);
        string[] names = [.. Enumerable.Range(0, components).Select(k => $"part{k}")];
        var measurements = Data.Simulated(count, tau: 2)
            .Select(m =>
                components == 0
                    ? (object)new { value = m.Value, uncertainty = m.Uncertainty }
                    : new { value = m.Value, components = names.Select(name => Part(name, m.Uncertainty)) }
            );
        var correlations = names
            .Skip(1)
            .Where(_ => correlated)
            .ToDictionary(name => name, _ => random.Next(1, 5) / 4.0);
        var request = new
        {
            measurements,
            componentCorrelations = correlations,
            options = new { headline = "reml" },
        };
        return Encoding.UTF8.GetBytes(JsonSerializer.Serialize(request));

        object Part(string name, double size) =>
            new { name, uncertainty = Math.Round(size * (0.2 + random.NextDouble()), 4) };
    }

    private static async Task MeasureAsync(string name, byte[] body)
    {
        using var service = Server.Service();
        List<double> times = [];
        for (var i = 0; i < 8; i++)
            times.Add(await service.TimeAsync("/v1/common-mean", body));
        var median = times.Skip(1).Quantile(0.5);
        Console.WriteLine($"{name}: {median:F3} s (first request {times[0]:F2} s), peak {service.PeakMegabytes} MB");
    }
}
