using System.Text;

namespace CommonMean.Benchmarks;

/// <summary>All quick methods together, and each slow one alone, on hard sets at the sizes where they reach a limit.</summary>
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
        foreach (var count in MethodCatalogue.Quick.Select(method => method.MaxCount ?? 100_000).Distinct().Order())
            await MeasureAsync("all", count, replicates: count <= 1_000 ? 100_000_000 / count : 1_000_000);
        foreach (var method in MethodCatalogue.All.Where(method => method.IsSlow))
            await MeasureAsync(method.Id, method.MaxCount!.Value, AnalysisOptions.Default.Replicates);
    }

    private static async Task MeasureAsync(string method, int count, int replicates)
    {
        using var service = Server.Service();
        var options = $"\"methods\":[\"{method}\"],\"replicates\":{replicates}";
        List<(double Seconds, string Shape)> times = [];
        foreach (var (shape, draw) in Shapes)
        {
            var body = Encoding.UTF8.GetBytes(Data.Json(draw(count), options, ",\"degreesOfFreedom\":1"));
            times.Add((await service.TimeAsync("/v1/common-mean", body), shape));
        }

        var worst = times.Max();
        Console.WriteLine(
            $"{method}, {count:N0} measurements: at worst {worst.Seconds:F1} s ({worst.Shape}), peak {service.PeakMegabytes} MB"
        );
    }
}
