using System.Diagnostics;

namespace CommonMean.Benchmarks;

/// <summary>Runs the same work on two builds. Turns alternate, so that drift hits both alike.</summary>
internal static class SideBySide
{
    private const int Turns = 5;
    private const int WarmingTurns = 2;

    private static readonly Lazy<byte[]> Catalogue = new(() => Data.Catalogue(rows: 1_000_000));
    private static readonly Lazy<byte[]> Sets = new(() => Data.Ndjson(400_000));

    /// <summary>A million rows, answered as CSV.</summary>
    public static Task<double> TableAsync(Server server)
    {
        server.Accept("text/csv");
        return server.TimeAsync("/v1/common-mean/table?methods=", Catalogue.Value, "text/csv");
    }

    /// <summary>The same as the first request to a service that has been idle for a few seconds.</summary>
    public static async Task<double> FirstTableAsync(Published program)
    {
        using var fresh = Server.Of(program);
        await Task.Delay(TimeSpan.FromSeconds(3));
        return await TableAsync(fresh);
    }

    /// <summary>400,000 sets of five, answered as NDJSON.</summary>
    public static Task<double> BatchAsync(Server server)
    {
        server.Accept("application/x-ndjson");
        return server.TimeAsync("/v1/common-mean/batch", Sets.Value, "application/x-ndjson");
    }

    /// <summary>The time that 100,000 small requests take at the measured rate.</summary>
    public static async Task<double> HttpAsync(Server server) => 1e5 / await Throughput.RateAsync(server, seconds: 4);

    public static Task<double> CommandAsync(Published program) =>
        TimeAsync("dotnet", program.Assembly, "analyze", Repository.PathTo("docs/cs137.csv"));

    public static async Task<double> TimeAsync(string program, params string[] arguments)
    {
        var start = Stopwatch.GetTimestamp();
        await Tools.RequireAsync(program, arguments);
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    /// <summary>Compares two running services, once both are warm.</summary>
    public static async Task CompareAsync(
        string name,
        Published ours,
        string baseline,
        Published theirs,
        Func<Server, Task<double>> work
    )
    {
        using Server first = Server.Of(ours),
            second = Server.Of(theirs);
        for (var turn = 0; turn < WarmingTurns; turn++)
        {
            await work(first);
            await work(second);
        }

        await CompareAsync(name, () => work(first), baseline, () => work(second));
        Console.WriteLine($"  peak {first.PeakMegabytes} MB, and {second.PeakMegabytes} MB for {baseline}");
    }

    public static async Task CompareAsync(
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
        var (ourTime, theirTime) = (turns.Select(turn => turn.Ours), turns.Select(turn => turn.Theirs));
        Console.WriteLine(
            $"{name}: {ourTime.Quantile(0.5):F2} s, {baseline} {theirTime.Quantile(0.5):F2} s: "
                + $"{ratios.Quantile(0.5):F2} times as fast (from {ratios.Min():F2} to {ratios.Max():F2})"
        );
    }
}
