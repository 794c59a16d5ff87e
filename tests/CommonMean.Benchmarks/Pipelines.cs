using System.Diagnostics;
using System.Globalization;

namespace CommonMean.Benchmarks;

/// <summary>A catalogue, a batch and the command line, each beside its baseline. Turns alternate, so that drift hits both alike.</summary>
internal static class Pipelines
{
    private const int Turns = 7;
    private const int Sets = 400_000;
    private const string Table = "/v1/common-mean/table?methods=";
    private const string Batch = "/v1/common-mean/batch";
    private const string Ndjson = "application/x-ndjson";

    private static readonly TimeSpan Idle = TimeSpan.FromSeconds(5);

    public static async Task RunAsync()
    {
        using var current = await Published.CurrentAsync();
        using var first = await Published.FirstReleaseAsync();
        await CatalogueAsync(current);
        await BatchAsync(current, first);
        await CommandLineAsync(current);
    }

    private static async Task CatalogueAsync(Published current)
    {
        var table = Data.Catalogue(rows: 1_000_000);
        var file = current.PathTo("table.csv");
        await File.WriteAllBytesAsync(file, table);
        await CompareAsync(
            "table, first request at once",
            () => FirstRequestAsync(TimeSpan.Zero),
            "pandas",
            PandasAsync
        );
        await CompareAsync("table, first request after 5 s", () => FirstRequestAsync(Idle), "pandas", PandasAsync);

        using var service = Server.Of(current);
        await SendAsync(service);
        await SendAsync(service);
        await CompareAsync("table, later requests", () => SendAsync(service), "pandas", PandasAsync);

        Task<double> SendAsync(Server server)
        {
            server.Client.DefaultRequestHeaders.Accept.ParseAdd("text/csv");
            return server.TimeAsync(Table, table, "text/csv");
        }

        async Task<double> FirstRequestAsync(TimeSpan wait)
        {
            using var fresh = Server.Of(current);
            await Task.Delay(wait);
            return await SendAsync(fresh);
        }

        async Task<double> PandasAsync()
        {
            var script = Repository.PathTo("tests/CommonMean.Benchmarks/group_means.py");
            var seconds = await Tools.RequireAsync(Tools.Python, script, file, current.PathTo("means.csv"));
            return double.Parse(seconds, CultureInfo.InvariantCulture);
        }
    }

    private static async Task BatchAsync(Published current, Published first)
    {
        var batch = Data.Ndjson(Sets);
        using var ours = Server.Of(current);
        using var released = Server.Of(first);
        await ours.TimeAsync(Batch, batch, Ndjson);
        await released.TimeAsync(Batch, batch, Ndjson);
        await CompareAsync(
            $"NDJSON, {Sets:N0} sets",
            () => ours.TimeAsync(Batch, batch, Ndjson),
            "version 1.0",
            () => released.TimeAsync(Batch, batch, Ndjson)
        );
        Console.WriteLine($"  peak {ours.PeakMegabytes} MB, and {released.PeakMegabytes} MB for version 1.0");
    }

    private static Task CommandLineAsync(Published current)
    {
        var file = Repository.PathTo("docs/cs137.csv");
        var fit =
            $"suppressMessages(library(metafor)); d <- read.csv('{file}', comment.char = '#'); rma(d[[2]], sei = d[[3]])";
        return CompareAsync(
            "command line, Cs-137",
            () => TimeAsync("dotnet", current.Assembly, "analyze", file),
            "Rscript with metafor",
            () => TimeAsync("Rscript", "-e", fit)
        );
    }

    private static async Task<double> TimeAsync(string program, params string[] arguments)
    {
        var start = Stopwatch.GetTimestamp();
        await Tools.RequireAsync(program, arguments);
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    private static async Task CompareAsync(
        string name,
        Func<Task<double>> ours,
        string baseline,
        Func<Task<double>> theirs
    )
    {
        List<(double Ours, double Theirs)> turns = [];
        for (var turn = 0; turn < Turns; turn++)
            turns.Add((await ours(), await theirs()));
        var ratios = turns.ConvertAll(turn => turn.Theirs / turn.Ours);
        Console.WriteLine(
            $"{name}: {turns.Select(turn => turn.Ours).Quantile(0.5):F2} s, {baseline} {turns.Select(turn => turn.Theirs).Quantile(0.5):F2} s: "
                + $"{ratios.Quantile(0.5):F2} times as fast (from {ratios.Min():F2} to {ratios.Max():F2})"
        );
    }
}
