using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;

namespace CommonMean.Benchmarks;

/// <summary>Runs the library's benchmarks, and the same work in statsmodels and metafor where they are installed.</summary>
internal static class LibraryReport
{
    private const string Statsmodels = """
        import timeit, numpy as np
        from statsmodels.stats.meta_analysis import combine_effects
        x, v = np.array([15.0, 14.4, 11.3, 14.8, 14.5]), np.array([0.8, 1.2, 1.1, 0.8, 1.5]) ** 2
        print(np.median(timeit.repeat(lambda: combine_effects(x, v), number=2000, repeat=9)) / 2000 * 1e6)
        """;

    private const string Metafor = """
        suppressMessages(library(metafor)); x <- c(34.3, 32.9, 34.53, 32.42, 31.9, 35.8); s <- c(1.03, 0.69, 0.83, 0.29, 0.4, 0.38)
        invisible(rma(x, sei = s)); cat(system.time(for (i in 1:200) rma(x, sei = s, method = "REML"))[["elapsed"]] / 200 * 1e6)
        """;

    public static async Task RunAsync()
    {
        var config = ManualConfig
            .CreateEmpty()
            .AddJob(
                Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithWarmupCount(6).WithIterationCount(12)
            )
            .AddLogger(BenchmarkDotNet.Loggers.NullLogger.Instance)
            .WithArtifactsPath(Repository.PathTo("artifacts/benchmarks"));
        var microseconds = BenchmarkRunner
            .Run<LibraryBenchmarks>(config)
            .Reports.ToDictionary(
                report => report.BenchmarkCase.Descriptor.WorkloadMethod.Name,
                report => report.ResultStatistics!.Median / 1e3
            );
        if (microseconds.Count == 0)
            throw new InvalidOperationException("BenchmarkDotNet ran nothing. Build with -c Release.");
        foreach (var (name, time) in microseconds)
            Console.WriteLine($"{name}: {time:N2} µs");

        Compare(
            "a scalar loop",
            microseconds[nameof(LibraryBenchmarks.ScalarSums)]
                .ToString(System.Globalization.CultureInfo.InvariantCulture),
            nameof(LibraryBenchmarks.VectorSums)
        );
        Compare(
            "statsmodels' combine_effects",
            await Tools.RunAsync(Tools.Python, "-c", Statsmodels),
            nameof(LibraryBenchmarks.SixEstimatesOfFive)
        );
        Compare(
            "metafor's rma",
            await Tools.RunAsync("Rscript", "-e", Metafor.ReplaceLineEndings("; ")),
            nameof(LibraryBenchmarks.RemlOnPcb28)
        );

        void Compare(string baseline, string? output, string ours) =>
            Console.WriteLine(
                double.TryParse(output, out var time)
                    ? $"{ours} is {time / microseconds[ours]:N1} times as fast as {baseline} ({time:N1} µs)"
                    : $"{ours} was not compared: {baseline} is not installed"
            );
    }
}
