using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.RegularExpressions;

namespace CommonMean.Testing;

/// <summary>The service as an operator runs it: its own process, in Production, on a free loopback port.</summary>
public partial class ServiceProcess : IDisposable
{
    private readonly ConcurrentQueue<string> log = new();

    public ServiceProcess()
        : this([]) { }

    protected ServiceProcess(string[] settings, bool readLog = true)
    {
        Process = Launch(settings, TempFolder);
        Match listening;
        do listening = Listening()
            .Match(
                Process.StandardOutput.ReadLine()
                    ?? throw new InvalidOperationException(Process.StandardError.ReadToEnd())
            );
        while (!listening.Success);
        Client = new HttpClient(new SocketsHttpHandler { UseProxy = false })
        {
            BaseAddress = new Uri(listening.Value),
            Timeout = TimeSpan.FromMinutes(3),
        };
        if (readLog)
            new Thread(ReadLog) { IsBackground = true }.Start();
    }

    public Process Process { get; }

    public HttpClient Client { get; }

    public string TempFolder { get; } = Directory.CreateTempSubdirectory("commonmean-test").FullName;

    public string Log => string.Join('\n', log);

    /// <summary>Each setting is like <c>Limits:Measurements=10</c>, or a whole argument if it starts with --.</summary>
    public static ServiceProcess Start(params string[] settings) => new(settings);

    public static ServiceProcess StartWithUnreadOutput() => new([], readLog: false);

    public static Process Launch(string[] settings, string tempFolder)
    {
        string[] arguments =
        [
            Path.Combine(AppContext.BaseDirectory, "CommonMean.Api.dll"),
            "--urls=http://127.0.0.1:0",
            "--CommonMean:WarmUp=false",
            .. settings.Select(setting => setting.StartsWith('-') ? setting : $"--CommonMean:{setting}"),
        ];
        return Process.Start(
            new ProcessStartInfo(Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", arguments)
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                WorkingDirectory = tempFolder,
                Environment =
                {
                    ["TMPDIR"] = tempFolder,
                    ["DOTNET_EnableDiagnostics"] = "0",
                    ["ASPNETCORE_ENVIRONMENT"] = "Production",
                    ["OTEL_EXPORTER_OTLP_ENDPOINT"] = null,
                },
            }
        )!;
    }

    /// <summary>Waits for what happens in the other process. The deadline only ends a test that would hang.</summary>
    public static async Task UntilAsync(Func<bool> condition, string what)
    {
        for (var waited = Stopwatch.StartNew(); !condition(); await Task.Delay(20))
            Assert.True(waited.Elapsed < TimeSpan.FromMinutes(1), $"Never happened: {what}");
    }

    public void Dispose()
    {
        Process.Kill();
        Process.WaitForExit();
        Client.Dispose();
        Directory.Delete(TempFolder, recursive: true);
        GC.SuppressFinalize(this);
    }

    [GeneratedRegex(@"http://127\.0\.0\.1:[0-9]+")]
    private static partial Regex Listening();

    private void ReadLog()
    {
        while (Process.StandardOutput.ReadLine() is { } line)
            log.Enqueue(line);
    }
}
