using System.Globalization;
using static CommonMean.Benchmarks.SideBySide;

namespace CommonMean.Benchmarks;

/// <summary>A catalogue, a batch and the command line, each beside its baseline.</summary>
internal static class Pipelines
{
    private static readonly TimeSpan Idle = TimeSpan.FromSeconds(5);

    public static async Task RunAsync()
    {
        using var current = await Published.CurrentAsync();
        using var first = await Published.OfCommitAsync(Published.Release10);
        await CatalogueAsync(current);
        await CompareAsync("NDJSON, 400,000 sets", current, "version 1.0", first, BatchAsync);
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
        await TableAsync(service);
        await TableAsync(service);
        await CompareAsync("table, later requests", () => TableAsync(service), "pandas", PandasAsync);

        async Task<double> FirstRequestAsync(TimeSpan wait)
        {
            using var fresh = Server.Of(current);
            await Task.Delay(wait);
            return await TableAsync(fresh);
        }

        async Task<double> PandasAsync()
        {
            var script = Repository.PathTo("tests/CommonMean.Benchmarks/group_means.py");
            var seconds = await Tools.RequireAsync(Tools.Python, script, file, current.PathTo("means.csv"));
            return double.Parse(seconds, CultureInfo.InvariantCulture);
        }
    }

    private static Task CommandLineAsync(Published current)
    {
        var file = Repository.PathTo("docs/cs137.csv");
        var fit =
            $"suppressMessages(library(metafor)); d <- read.csv('{file}', comment.char = '#'); rma(d[[2]], sei = d[[3]])";
        return CompareAsync(
            "command line, Cs-137",
            () => CommandAsync(current),
            "Rscript with metafor",
            () => TimeAsync("Rscript", "-e", fit)
        );
    }
}
