using System.Text;

namespace CommonMean.Benchmarks;

/// <summary>All methods on hard sets at each size where some method reaches its limit.</summary>
internal static class WorstCases
{
    private static readonly Dictionary<string, Func<int, IEnumerable<(double, double)>>> Shapes = new()
    {
        ["consistent"] = count => Data.Simulated(count, tau: 0),
        ["discrepant"] = count => Data.Simulated(count, tau: 1e4, spread: 10),
        ["spread over 1e28"] = count => Data.Simulated(count, spread: 1e28),
        ["two clusters"] = count =>
            Data.Simulated(count).Select((m, i) => (m.Value + (i % 100 < 26 ? 1e25 : 0), m.Uncertainty)),
        ["mostly equal"] = count =>
            Data.Simulated(count, tau: 100).Select((m, i) => (i % 1000 < 655 ? 10 : m.Value, m.Uncertainty)),
    };

    public static async Task RunAsync()
    {
        foreach (var count in MethodCatalogue.All.Select(method => method.MaxCount ?? 100_000).Distinct().Order())
        {
            using var service = Server.Service();
            var options = $"\"methods\":[\"all\"],\"replicates\":{(count <= 1_000 ? 100_000_000 / count : 1_000_000)}";
            List<(double Seconds, string Shape)> times = [];
            foreach (var (shape, draw) in Shapes)
                times.Add(
                    (
                        await service.TimeAsync(
                            "/v1/common-mean",
                            Encoding.UTF8.GetBytes(Data.Json(draw(count), options, ",\"degreesOfFreedom\":1"))
                        ),
                        shape
                    )
                );
            Console.WriteLine(
                $"all methods, {count:N0} measurements: at worst {times.Max().Seconds:F1} s ({times.Max().Shape}), peak {service.PeakMegabytes} MB"
            );
        }
    }
}
