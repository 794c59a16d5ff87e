using System.Globalization;
using CsvHelper;
using MathNet.Numerics.Distributions;
using static CommonMean.Benchmarks.SideBySide;

namespace CommonMean.Benchmarks;

/// <summary>A series of five sources from CSV to CSV, beside numpy and pandas computing the same figures.</summary>
internal static class LongSeries
{
    private const int Million = 1_000_000;
    private const string Csv = "text/csv";
    private const string Route = "/v1/series/table?quantity=mjd&label=centre";
    private const string Baseline = "numpy and pandas";

    private static readonly string Script = Repository.PathTo("tests/CommonMean.Benchmarks/combine_series.py");

    private static readonly (string Label, double Offset, double Factor, double Uncertainty)[] Centres =
    [
        ("north", 30, 1.2, 20),
        ("south", -20, 2, 30),
        ("east", 5, 3, 40),
        ("west", -40, 1.5, 50),
        ("island", 25, 1.1, 80),
    ];

    private static string Python => Environment.GetEnvironmentVariable("POLARS_PYTHON") ?? "python3";

    public static async Task RunAsync()
    {
        using var program = await Published.CurrentAsync();
        var (table, ours, theirs) = (program.PathTo("table.csv"), program.PathTo("ours"), program.PathTo("theirs"));
        var million = Simulated(Million);
        await File.WriteAllBytesAsync(table, million);

        // Each run of the script gives both its times: with Python's start, and without.
        Queue<double> ofJob = [];
        string[] command = [program.Assembly, "series", table, "--quantity=mjd", "--label=centre", "--format=csv"];
        await CompareAsync(
            "from a shell",
            () => TimeAsync("dotnet", [.. command, "--output", ours]),
            Baseline,
            RunScriptAsync
        );
        Console.WriteLine($"  the results differ by at most {LargestDifference(ours, theirs):E1} of their uncertainty");

        using var server = Server.Of(program, "--CommonMean:Limits:BatchBytes=500000000");
        server.Accept(Csv);
        Console.WriteLine($"first request: {await Post(million):F2} s, peak {server.PeakMegabytes} MB");
        await CompareAsync(
            "served",
            () => Post(million),
            "the script without its start",
            () => Task.FromResult(ofJob.Dequeue())
        );
        Console.WriteLine($"  peak {server.PeakMegabytes} MB");
        Console.WriteLine($"a row for each measurement: {await Post(million, "&csvRows=measurements"):F2} s");

        var tenMillion = Simulated(10 * Million);
        double[] times = [await Post(tenMillion), await Post(tenMillion), await Post(tenMillion)];
        Console.WriteLine($"ten million: {times.Quantile(0.5):F2} s, peak {server.PeakMegabytes} MB");

        Task<double> Post(byte[] body, string query = "") => server.TimeAsync(Route + query, body, Csv);

        async Task<double> RunScriptAsync()
        {
            var start = TimeProvider.System.GetTimestamp();
            ofJob.Enqueue(
                double.Parse(await Tools.RequireAsync(Python, Script, table, theirs), CultureInfo.InvariantCulture)
            );
            return TimeProvider.System.GetElapsedTime(start).TotalSeconds;
        }
    }

    /// <summary>One source after another. Each misses one epoch in ten, and one value in 2,000 is a blunder.</summary>
    private static byte[] Simulated(int rows)
    {
        var random = new Random(1);
        var bytes = new MemoryStream();
        using var text = new StreamWriter(bytes);
        text.Write("mjd,centre,value,uncertainty\n");
        foreach (var (label, offset, factor, usual) in Centres)
        {
            var epochs = Enumerable.Range(0, rows).Where(_ => random.Next(10) > 0).Take(rows / Centres.Length);
            foreach (var epoch in epochs)
            {
                var stated = Math.Round(usual * Math.Pow(2, random.NextDouble() - 0.5), 1);
                var scatter = factor * stated * (random.Next(2_000) == 0 ? 30 : 1);
                var value = Normal.Sample(random, 2_000 * Math.Sin(epoch / 5_000.0) + offset, scatter);
                text.Write($"{45_000 + epoch / 100.0:F2},{label},{value:F1},{stated:F1}\n");
            }
        }

        text.Flush();
        return bytes.ToArray();
    }

    private static double LargestDifference(string ours, string theirs)
    {
        var (first, second) = (Results(ours), Results(theirs));
        if (first.Length != second.Length)
            throw new InvalidOperationException("The two list different epochs.");
        return first
            .Zip(second)
            .Max(pair =>
                Math.Max(Math.Abs(pair.First.Lower - pair.Second.Lower), Math.Abs(pair.First.Upper - pair.Second.Upper))
                / pair.First.Uncertainty
            );

        static (double Lower, double Upper, double Uncertainty)[] Results(string path)
        {
            using var csv = new CsvReader(new StreamReader(path), CultureInfo.InvariantCulture);
            var rows = csv.GetRecords(
                new
                {
                    lower = 0.0,
                    upper = 0.0,
                    uncertainty = 0.0,
                }
            );
            return [.. rows.Select(row => (row.lower, row.upper, row.uncertainty))];
        }
    }
}
