using System.Globalization;
using System.Text.RegularExpressions;

namespace CommonMean.Benchmarks;

/// <summary>Requests a second for five measurements, beside a bare echo. Turns alternate, so that drift hits both alike.</summary>
internal static partial class Throughput
{
    public static async Task RunAsync()
    {
        using Server service = Server.Service(),
            echo = Server.Echo();
        await RateAsync(service, 20);
        await RateAsync(echo, 10);

        List<(double Service, double Echo)> turns = [];
        for (var turn = 0; turn < 5; turn++)
            turns.Add((await RateAsync(service, 5), await RateAsync(echo, 5)));
        var ratios = turns.ConvertAll(turn => turn.Service / turn.Echo);
        Console.WriteLine(
            $"service {turns.Select(turn => turn.Service).Quantile(0.5):N0}/s, echo {turns.Select(turn => turn.Echo).Quantile(0.5):N0}/s: "
                + $"{ratios.Quantile(0.5):P0} (from {ratios.Min():P0} to {ratios.Max():P0})"
        );
    }

    public static async Task<double> RateAsync(Server server, int seconds)
    {
        var script = Path.GetTempFileName();
        await File.WriteAllTextAsync(
            script,
            $"wrk.method = 'POST'\nwrk.headers['Content-Type'] = 'application/json'\nwrk.body = '{Data.Json(Data.OortA)}'\n"
        );
        var report = await Tools.RunAsync(
            "wrk",
            "-t1",
            "-c32",
            $"-d{seconds}s",
            "-s",
            script,
            $"{server.Client.BaseAddress}v1/common-mean"
        ) ?? throw new InvalidOperationException("This benchmark needs wrk on the PATH.");
        File.Delete(script);
        return report.Contains("Non-2xx")
            ? throw new InvalidOperationException(report)
            : double.Parse(Rate().Match(report).Value, CultureInfo.InvariantCulture);
    }

    [GeneratedRegex(@"(?<=Requests/sec:\s+)[0-9.]+")]
    private static partial Regex Rate();
}
