using System.ComponentModel;
using System.Diagnostics;

namespace CommonMean.Benchmarks;

internal static class Tools
{
    public static string Python => Environment.GetEnvironmentVariable("PYTHON") ?? "/usr/bin/python3";

    public static async Task<string> RequireAsync(string program, params string[] arguments) =>
        await RunAsync(program, arguments)
        ?? throw new InvalidOperationException($"{program} {arguments[0]} is missing or failed.");

    /// <summary>What a program prints, or null if it is missing or fails.</summary>
    public static async Task<string?> RunAsync(string program, params string[] arguments)
    {
        try
        {
            using var process = Process.Start(
                new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true }
            )!;
            var output = await process.StandardOutput.ReadToEndAsync();
            await process.WaitForExitAsync();
            return process.ExitCode == 0 ? output : null;
        }
        catch (Win32Exception)
        {
            return null;
        }
    }

    public static double Quantile(this IEnumerable<double> values, double probability) =>
        MathNet.Numerics.Statistics.Statistics.Quantile(values, probability);
}
