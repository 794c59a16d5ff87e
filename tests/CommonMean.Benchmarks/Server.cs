using System.Diagnostics;
using System.Net.Http.Headers;
using System.Text;
using System.Text.RegularExpressions;

namespace CommonMean.Benchmarks;

/// <summary>A server in its own process, on a free loopback port. Its log goes to a file, so that reading it costs the benchmark nothing.</summary>
internal sealed partial class Server : IDisposable
{
    private readonly string log = Path.GetTempFileName();
    private readonly Process process;

    private Server(string assembly, string command, string? heapLimit)
    {
        var start = new ProcessStartInfo(
            "sh",
            [
                "-c",
                $"exec dotnet \"$0\" {command} --urls http://127.0.0.1:0 >\"$1\"",
                Path.Combine(AppContext.BaseDirectory, assembly),
                log,
            ]
        );
        start.Environment["DOTNET_GCHeapHardLimit"] = heapLimit;
        process = Process.Start(start)!;
        while (!Listening().IsMatch(Log))
        {
            if (process.WaitForExit(50))
                throw new InvalidOperationException($"{assembly} did not start.");
        }

        Client = new HttpClient(new SocketsHttpHandler { UseProxy = false })
        {
            BaseAddress = new Uri(Listening().Match(Log).Value),
            Timeout = TimeSpan.FromMinutes(5),
        };
    }

    public HttpClient Client { get; }

    public string Log => File.ReadAllText(log);

    public bool IsRunning => !process.HasExited;

    public long PeakMegabytes
    {
        get
        {
            process.Refresh();
            return process.PeakWorkingSet64 >> 20;
        }
    }

    public static Server Service(string? heapLimit = null) => new("CommonMean.Api.dll", "", heapLimit);

    public static Server Of(Published program, string settings = "") => new(program.Assembly, settings, null);

    public static Server Echo() => new("CommonMean.Benchmarks.dll", EchoServer.Command, null);

    public void Accept(string mediaType)
    {
        Client.DefaultRequestHeaders.Accept.Clear();
        Client.DefaultRequestHeaders.Accept.ParseAdd(mediaType);
    }

    public Task<(int Status, double Seconds)> PostAsync(string path, string json) =>
        PostAsync(path, Encoding.UTF8.GetBytes(json), "application/json");

    /// <summary>The time runs until the last byte of the answer.</summary>
    public async Task<(int Status, double Seconds)> PostAsync(string path, byte[] body, string type)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, path)
        {
            Content = new ByteArrayContent(body) { Headers = { ContentType = new MediaTypeHeaderValue(type) } },
        };
        var start = Stopwatch.GetTimestamp();
        using var response = await Client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead);
        await response.Content.CopyToAsync(Stream.Null);
        return ((int)response.StatusCode, Stopwatch.GetElapsedTime(start).TotalSeconds);
    }

    /// <summary>The seconds that a request takes, which must succeed.</summary>
    public async Task<double> TimeAsync(string path, byte[] body, string type = "application/json") =>
        await PostAsync(path, body, type) is var (status, seconds) && status == 200
            ? seconds
            : throw new InvalidOperationException($"{path} answered {status}.");

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
        Client.Dispose();
        File.Delete(log);
    }

    [GeneratedRegex(@"http://127\.0\.0\.1:[1-9][0-9]*(?=\s)")]
    private static partial Regex Listening();
}
