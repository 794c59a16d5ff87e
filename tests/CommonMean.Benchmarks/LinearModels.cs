using System.Text.Json;
using System.Text.Json.Nodes;

namespace CommonMean.Benchmarks;

/// <summary>
/// Trends, subgroups and adjustments with their default methods. All but the smallest go to a fresh service, and are
/// timed to the last byte of the answer.
/// </summary>
internal static class LinearModels
{
    private const int Subgroups = 20;

    // metafor builds matrices of n² numbers, which for 100,000 values would fill 80 GB each.
    private const int MostForMetafor = 1_000;

    public static async Task RunAsync()
    {
        var small = SmallTrend(20);
        Console.WriteLine($"trend of 20, in the library: {small:F3} ms; {await MetaforAsync(20, "i", repeats: 100)}");
        foreach (var (route, moderator) in new[] { ("trend", "i"), ("subgroups", $"factor(i %% {Subgroups})") })
        {
            foreach (var count in new[] { MostForMetafor, 10_000, 100_000 })
                await MeasureAsync($"{route} of {count:N0}", route, Independent(count), repeats: 300_000 / count);
            Console.WriteLine(
                $"{route} of {MostForMetafor:N0}: {await MetaforAsync(MostForMetafor, moderator, repeats: 1)}"
            );
        }

        await MeasureAsync("the CIPM's frequencies", "adjustment", Cipm(), repeats: 100);
        await MeasureAsync("1,000 correlated, of 100 quantities", "adjustment", Correlated(), repeats: 2);
        await MeasureAsync("1,000 points with 5,000 differences", "adjustment", Network(), repeats: 2);
    }

    private static double SmallTrend(int count)
    {
        var measurements = Data.Simulated(count)
            .Select((m, i) => new Measurement(m.Value, m.Uncertainty) { Covariate = i });
        var set = MeasurementSet.Create(measurements).Value;
        _ = MethodTimes.Milliseconds(Fit, TimeSpan.FromSeconds(1.5));
        return MethodTimes.Milliseconds(Fit, TimeSpan.FromSeconds(1)).Quantile(0.5);

        void Fit() => _ = EstimatorService.FitTrend(set).Value;
    }

    private static async Task<string> MetaforAsync(int count, string moderator, int repeats)
    {
        var pairs = Data.Simulated(count);
        var file = Path.GetTempFileName();
        await File.WriteAllTextAsync(
            file,
            $"""
            suppressMessages(library(metafor))
            x <- c({string.Join(",\n", pairs.Select(m => m.Value))})
            s <- c({string.Join(",\n", pairs.Select(m => m.Uncertainty))})
            i <- seq_along(x); invisible(rma(x[1:9], sei = s[1:9]))
            cat(system.time(for (k in 1:{repeats}) rma(x, sei = s, mods = ~ {moderator}))[["elapsed"]] / {repeats} * 1e3)
            """
        );
        var output = await Tools.RunAsync("Rscript", file);
        File.Delete(file);
        return double.TryParse(output, out var time) ? $"metafor's rma {time:N1} ms" : "metafor is not installed";
    }

    private static object Independent(int count) =>
        new
        {
            measurements = Data.Simulated(count)
                .Select(
                    (m, i) =>
                        new
                        {
                            value = m.Value,
                            uncertainty = m.Uncertainty,
                            covariate = i,
                            subgroup = $"g{i % Subgroups}",
                        }
                ),
        };

    private static JsonNode Cipm() =>
        JsonNode
            .Parse(File.ReadAllText(Repository.PathTo("tests/Data/adjustments.json")))!
            .AsArray()
            .Single(one => (string)one!["id"]! == "cipm-2021-frequencies")!["request"]!;

    // Every pair is correlated.
    private static object Correlated() =>
        new
        {
            measurements = Data.Simulated(1_000)
                .Select(
                    (m, i) =>
                        new
                        {
                            value = m.Value,
                            uncertainty = m.Uncertainty,
                            quantity = $"q{i % 100}",
                            label = $"lab {i % 37}",
                        }
                ),
            correlationRules = new object[] { new { correlation = 0.1 }, new { correlation = 0.4, within = "label" } },
        };

    // A chain joins all points. The other lines join points at random, so the triangle of the solver fills up.
    private static object Network()
    {
        const int Points = 1_000;
        var random = new Random(1);
        var measurements = Data.Simulated(5_000)
            .Select(
                (m, i) =>
                    new
                    {
                        value = m.Value - 10,
                        uncertainty = m.Uncertainty,
                        terms = Line(i),
                    }
            );
        return new { measurements, @fixed = new { p0 = 100 } };

        Dictionary<string, int> Line(int i)
        {
            var (from, step) = i < Points ? (i, 1) : (random.Next(Points), random.Next(1, Points));
            return new() { [$"p{from}"] = -1, [$"p{(from + step) % Points}"] = 1 };
        }
    }

    private static async Task MeasureAsync(string name, string route, object request, int repeats)
    {
        var body = JsonSerializer.SerializeToUtf8Bytes(request);
        using var service = Server.Service();
        List<double> times = [];
        for (var i = 0; i <= repeats; i++)
            times.Add(1e3 * await service.TimeAsync($"/v1/{route}", body));
        var median = times.Skip(1).Quantile(0.5);
        Console.WriteLine($"{name}: {median:N1} ms (first request {times[0]:N0} ms), peak {service.PeakMegabytes} MB");
    }
}
