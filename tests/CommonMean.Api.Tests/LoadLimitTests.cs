using System.Diagnostics;
using System.IO.Compression;
using System.Text;

namespace CommonMean.Api.Tests;

public class LoadLimitTests
{
    private const string Batch = "/v1/common-mean/batch";

    private static readonly string SlowSet = Calls.SetOf(
        100,
        "\"methods\":[\"extendedBootstrap\"],\"replicates\":1000000"
    );

    // Hours of work, so a test ends only if the computation is stopped.
    private static readonly byte[] Endless = Encoding.UTF8.GetBytes(
        string.Join('\n', Enumerable.Repeat(SlowSet, 5_000).Prepend(Calls.Oort()))
    );

    [Fact]
    public async Task Past_the_queue_a_long_batch_gets_429_short_work_goes_on_and_a_disconnect_frees_the_slot()
    {
        using var service = ServiceProcess.Start(
            "Limits:CostlyRequests=1",
            "Limits:CostlyQueue=1",
            "Limits:QueueSeconds=600"
        );
        var padded = Calls.Oort() + new string(' ', 2 << 20);
        Task<Answer>[] waiting;
        await using (var socket = await BeginAsync(service, Endless))
        {
            waiting = [service.PostAsync(Batch, padded, Calls.Ndjson), service.PostAsync(Batch, padded, Calls.Ndjson)];

            var refused = await await Task.WhenAny(waiting);
            refused.Problem(429);
            Assert.NotNull(refused.Message.Headers.RetryAfter);
            (await service.PostAsync("/v1/coverage", Calls.Oort("\"trials\":100"))).Ok();
            (await service.GetAsync("/health")).Ok();
        }

        Assert.Equal([200, 429], (await Task.WhenAll(waiting)).Select(answer => answer.Status).Order());
    }

    [Fact]
    public async Task A_small_gzip_file_that_holds_a_long_table_needs_a_long_slot()
    {
        using var service = ServiceProcess.Start("Limits:CostlyRequests=1", "Limits:CostlyQueue=0");
        await using var socket = await BeginAsync(service, Endless);

        var file = new MemoryStream();
        using (var packer = new GZipStream(file, CompressionLevel.Fastest))
            packer.Write(Encoding.UTF8.GetBytes(new string('\n', 2 << 20)));

        (await service.PostAsync("/v1/common-mean/table", file.ToArray(), "application/gzip")).Problem(429);
        (await service.PostAsync("/v1/coverage", Calls.Oort("\"trials\":100"))).Ok();
    }

    [Fact]
    public async Task A_small_request_whose_work_turns_out_costly_needs_a_slot()
    {
        using var service = ServiceProcess.Start(
            "Limits:CostlyRequests=1",
            "Limits:CostlyQueue=0",
            "Limits:RequestSeconds=86400"
        );
        const string farApart = """
            {"measurements":[{"value":0,"uncertainty":1},{"value":500,"uncertainty":1},{"value":1000,"uncertainty":1}],
             "options":{"methods":["rajeval"]}}
            """;
        const string table = "/v1/common-mean/table?methods=rajeval";
        const string farApartRows = "0,1\n500,1\n1000,1";

        // Of two slow requests, the refusal of one shows that the other has the slot.
        var slow = Calls.Oort("\"methods\":[\"hierarchicalBayes\"],\"trials\":1000000");
        var first = await Task.WhenAny(
            service.PostAsync("/v1/coverage", slow),
            service.PostAsync("/v1/coverage", slow)
        );
        (await first).Problem(429);

        (await service.PostAsync("/v1/common-mean", farApart)).Problem(429);
        (await service.PostAsync(table, farApartRows, "text/csv")).Problem(429);
        (await service.PostAsync("/v1/common-mean", Calls.Oort("\"methods\":[\"rajeval\"]"))).Ok();
        (await service.PostAsync(table, "1,1\n2,1\n1.5,1", "text/csv")).Ok();
    }

    [Fact]
    public async Task The_time_limit_ends_a_request_and_a_batch_with_503()
    {
        using var service = ServiceProcess.Start("Limits:RequestSeconds=0.1", "Limits:BatchSeconds=0.2");

        var batch = await service.PostAsync(Batch, string.Join('\n', Enumerable.Repeat(SlowSet, 100)), Calls.Ndjson);

        Assert.Contains("0.1 s", (string)(await service.PostAsync("/v1/common-mean", SlowSet)).Problem(503)["detail"]!);
        Assert.Contains("The time limit of 0.2 s was reached", batch.Text);
    }

    [SkippableFact]
    public async Task SIGTERM_finishes_the_request_in_flight()
    {
        Skip.If(OperatingSystem.IsWindows(), "Windows has no SIGTERM.");
        using var service = ServiceProcess.Start();
        var body = Encoding.UTF8.GetBytes($"{Calls.Oort()}\n{SlowSet}\n");
        await using var socket = await BeginAsync(service, body);
        await Process.Start("sh", ["-c", $"kill -TERM {service.Process.Id}"]).WaitForExitAsync();

        Assert.Contains("{\"index\":1,\"analysis\":", await new StreamReader(socket).ReadToEndAsync());
        await ServiceProcess.UntilAsync(() => service.Process.HasExited, "the service stops");
        Assert.Equal(0, service.Process.ExitCode);
    }

    /// <summary>Sends a batch, and waits until its answer has begun.</summary>
    private static async Task<Stream> BeginAsync(ServiceProcess service, byte[] batch)
    {
        var socket = await service.BeginPostAsync(Batch, Calls.Ndjson, batch.Length);
        await socket.WriteAsync(batch);
        await socket.ReadExactlyAsync(new byte[1]);
        return socket;
    }
}
