using System.Globalization;
using static CommonMean.Benchmarks.SideBySide;

namespace CommonMean.Benchmarks;

/// <summary>Large tables, beside polars computing the same figures.</summary>
internal sealed class Catalogues(Published program)
{
    private const int Million = 1_000_000;
    private const string Polars = "polars";
    private const string Csv = "text/csv";
    private const string Parquet = "application/vnd.apache.parquet";
    private const string Route = "/v1/common-mean/table?methods=";

    private static readonly string Script = Repository.PathTo("tests/CommonMean.Benchmarks/group_means.py");

    private static string Python => Environment.GetEnvironmentVariable("POLARS_PYTHON") ?? "python3";

    public static async Task RunAsync()
    {
        using var program = await Published.CurrentAsync();
        var catalogues = new Catalogues(program);
        var plain = await catalogues.SaveAsync("plain.csv", Data.Catalogue(Million));
        await catalogues.FromShellAsync(plain);
        await catalogues.FirstRequestAsync(plain);
        await catalogues.ServedAsync(plain);
    }

    public static async Task RunTenTimesAsync()
    {
        using var program = await Published.CurrentAsync();
        var catalogues = new Catalogues(program);
        await catalogues.TenTimesAsync(await catalogues.SaveAsync("plain.csv", Data.Catalogue(Million)));
    }

    private static async Task<Func<Task<double>>> PostingAsync(Server server, string file, string route = Route)
    {
        var (body, type) = (
            await File.ReadAllBytesAsync(file),
            file.EndsWith(".csv", StringComparison.Ordinal) ? Csv : Parquet
        );
        return () =>
        {
            server.Accept(type);
            return server.TimeAsync(route, body, type);
        };
    }

    private async Task<string> SaveAsync(string name, byte[] table)
    {
        await File.WriteAllBytesAsync(program.PathTo(name), table);
        return program.PathTo(name);
    }

    private async Task<double> PolarsAsync(string file, params string[] job)
    {
        var seconds = await Tools.RequireAsync(Python, [Script, file, program.PathTo("result"), .. job]);
        return double.Parse(seconds, CultureInfo.InvariantCulture);
    }

    private Task FromShellAsync(string file)
    {
        var result = program.PathTo("result");
        return CompareAsync(
            "from a shell",
            () =>
                TimeAsync(
                    "dotnet",
                    program.Assembly,
                    "analyze",
                    file,
                    "--methods=",
                    "--format=csv",
                    "--output",
                    result
                ),
            "the script, with Python's start",
            () => TimeAsync(Python, Script, file, result)
        );
    }

    private Task FirstRequestAsync(string file) =>
        CompareAsync("first request", () => FirstTableAsync(program), Polars, () => PolarsAsync(file));

    private async Task ServedAsync(string plain)
    {
        using var server = Server.Of(program);
        await BesidePolarsAsync("served", plain);
        Console.WriteLine($"  peak {server.PeakMegabytes} MB");
        await BesidePolarsAsync(
            "shuffled rows",
            await SaveAsync("shuffled.csv", Data.Shuffled(Data.Catalogue(Million)))
        );
        await BesidePolarsAsync("quoted labels", await SaveAsync("quoted.csv", Data.Catalogue(Million, quote: "\"")));
        await BesidePolarsAsync("17 digits", await SaveAsync("long.csv", Data.Catalogue(Million, format: "R")));
        await BesidePolarsAsync("a row for each measurement", plain, "&csvRows=measurements", "measurements");

        var parquet = program.PathTo("plain.parquet");
        const string Convert = "import sys, polars; polars.read_csv(sys.argv[1]).write_parquet(sys.argv[2])";
        await Tools.RequireAsync(Python, "-c", Convert, plain, parquet);
        await BesidePolarsAsync("Parquet to Parquet", parquet);
        Console.WriteLine($"  peak after all of these {server.PeakMegabytes} MB");

        async Task BesidePolarsAsync(string name, string file, string query = "", params string[] job)
        {
            var post = await PostingAsync(server, file, Route + query);
            await post();
            await post();
            await CompareAsync(name, post, Polars, () => PolarsAsync(file, job));
        }
    }

    private async Task TenTimesAsync(string plain)
    {
        using var server = Server.Of(
            program,
            "--CommonMean:Limits:BatchBytes=500000000 --CommonMean:Limits:TableGroups=2000000"
        );
        var million = await PostingAsync(server, plain);
        var tenMillion = await PostingAsync(server, await SaveAsync("ten.csv", Data.Catalogue(10 * Million)));
        await tenMillion();
        await CompareAsync("a million rows", million, "ten million", tenMillion);
        Console.WriteLine($"  peak {server.PeakMegabytes} MB");
    }
}
