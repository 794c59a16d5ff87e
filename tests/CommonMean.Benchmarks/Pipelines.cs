using static CommonMean.Benchmarks.SideBySide;

namespace CommonMean.Benchmarks;

/// <summary>The command line on a small file, beside R.</summary>
internal static class Pipelines
{
    public static async Task RunAsync()
    {
        using var current = await Published.CurrentAsync();
        await CommandLineAsync(current);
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
