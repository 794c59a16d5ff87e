using System.Diagnostics;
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
    public async Task Past_the_queue_costly_work_gets_429_small_work_goes_on_and_a_disconnect_frees_the_place()
    {
        using var service = ServiceProcess.Start(
            "Limits:CostlyRequests=1",
            "Limits:CostlyQueue=1",
            "Limits:QueueSeconds=600"
        );
        Task<Answer>[] waiting;
        await using (var socket = await service.BeginPostAsync(Batch, Calls.Ndjson, Endless.Length))
        {
            await socket.WriteAsync(Endless);
            await socket.ReadExactlyAsync(new byte[1]);
            waiting =
            [
                service.PostAsync("/v1/coverage", Calls.Oort()),
                service.PostAsync("/v1/coverage", Calls.Oort()),
            ];

            var refused = await await Task.WhenAny(waiting);
            refused.Problem(429);
            Assert.NotNull(refused.Message.Headers.RetryAfter);
            (await service.PostAsync("/v1/common-mean", Calls.Oort())).Ok();
            (await service.PostAsync("/v1/common-mean/table", "1,1\n5,1", "text/csv")).Ok();
            (await service.GetAsync("/health")).Ok();
        }

        Assert.Equal([200, 429], (await Task.WhenAll(waiting)).Select(answer => answer.Status).Order());
    }

    [Fact]
    public async Task A_small_request_whose_work_turns_out_costly_needs_a_place()
    {
        using var service = ServiceProcess.Start("Limits:CostlyRequests=1", "Limits:CostlyQueue=0");
        const string farApart = """
            {"measurements":[{"value":0,"uncertainty":1},{"value":500,"uncertainty":1},{"value":1000,"uncertainty":1}],
             "options":{"methods":["rajeval"]}}
            """;
        const string table = "/v1/common-mean/table?methods=rajeval";
        const string farApartRows = "0,1\n500,1\n1000,1";
        await using var socket = await service.BeginPostAsync(Batch, Calls.Ndjson, Endless.Length);
        await socket.WriteAsync(Endless);
        await socket.ReadExactlyAsync(new byte[1]);

        (await service.PostAsync("/v1/common-mean", farApart)).Problem(429);
        (await service.PostAsync(table, farApartRows, "text/csv")).Problem(429);
        (await service.PostAsync("/v1/common-mean", Calls.Oort("\"methods\":[\"rajeval\"]"))).Ok();
        (await service.PostAsync(table, "1,1\n2,1\n1.5,1", "text/csv")).Ok();
    }

    [Fact]
    public async Task The_time_limit_ends_a_request_with_503_and_a_batch_with_a_problem_item()
    {
        using var service = ServiceProcess.Start("Limits:RequestSeconds=0.1", "Limits:BatchSeconds=15");
        Assert.Contains("0.1 s", (string)(await service.PostAsync("/v1/common-mean", SlowSet)).Problem(503)["detail"]!);

        var items = (await service.PostAsync(Batch, Endless, Calls.Ndjson)).Lines;
        Assert.NotNull(items[0]["analysis"]);
        Assert.Equal((items.Length - 1, 503), ((int)items[^1]["index"]!, (int)items[^1]["problem"]!["status"]!));
    }

    [Fact]
    public async Task A_client_that_stops_reading_loses_its_place_at_the_time_limit()
    {
        using var service = ServiceProcess.Start(
            "Limits:CostlyRequests=1",
            "Limits:BatchSeconds=15",
            "Limits:QueueSeconds=120",
            "Limits:RequestSeconds=120"
        );
        var body = Encoding.UTF8.GetBytes(string.Join('\n', Enumerable.Repeat(Calls.Oort(), 30_000)));
        await using var socket = await service.BeginPostAsync(Batch, Calls.Ndjson, body.Length);
        await socket.WriteAsync(body);
        await socket.ReadExactlyAsync(new byte[1]);

        (await service.PostAsync("/v1/coverage", Calls.Oort())).Ok();
    }

    [SkippableFact]
    public async Task SIGTERM_finishes_the_request_in_flight()
    {
        Skip.If(OperatingSystem.IsWindows(), "Windows has no SIGTERM.");
        using var service = ServiceProcess.Start();
        var body = Encoding.UTF8.GetBytes($"{Calls.Oort()}\n{SlowSet}\n");
        await using var socket = await service.BeginPostAsync(Batch, Calls.Ndjson, body.Length);
        await socket.WriteAsync(body);
        await socket.ReadExactlyAsync(new byte[1]);
        await Process.Start("sh", ["-c", $"kill -TERM {service.Process.Id}"]).WaitForExitAsync();

        Assert.Contains("{\"index\":1,\"analysis\":", await new StreamReader(socket).ReadToEndAsync());
        await ServiceProcess.UntilAsync(() => service.Process.HasExited, "the service stops");
        Assert.Equal(0, service.Process.ExitCode);
    }
}
