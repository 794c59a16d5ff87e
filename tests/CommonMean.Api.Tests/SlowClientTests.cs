using System.Text;

namespace CommonMean.Api.Tests;

/// <summary>A client that sends or reads slowly keeps nobody else from computing.</summary>
public class SlowClientTests
{
    private const string Batch = "/v1/common-mean/batch";

    private static readonly byte[] Many = Encoding.UTF8.GetBytes(
        string.Join('\n', Enumerable.Repeat(Calls.Oort(), 20_000))
    );

    [Fact]
    public async Task An_upload_holds_no_slot_and_is_answered_when_it_ends()
    {
        using var service = ServiceProcess.Start("Limits:CostlyRequests=1", "Limits:CostlyQueue=0");
        await using var socket = await service.BeginPostAsync(Batch, Calls.Ndjson, Many.Length);
        await socket.WriteAsync(Many.AsMemory(..^10));

        Assert.Equal(20_000, (await service.PostAsync(Batch, Many, Calls.Ndjson)).Text.Count('\n'));
        (await service.PostAsync("/v1/common-mean", Calls.Oort("\"methods\":[\"all\"]"))).Ok();

        await socket.WriteAsync(Many.AsMemory(^10));
        Assert.Contains("{\"index\":19999,\"analysis\"", await new StreamReader(socket).ReadToEndAsync());
    }

    [Fact]
    public async Task A_client_that_stops_reading_gives_up_its_slot_and_gets_the_rest_later()
    {
        using var service = ServiceProcess.Start("Limits:CostlyRequests=1", "Limits:QueueSeconds=120");
        await using var socket = await service.BeginPostAsync(Batch, Calls.Ndjson, Many.Length);
        await socket.WriteAsync(Many);
        await socket.ReadExactlyAsync(new byte[1]);

        Assert.Equal(20_000, (await service.PostAsync(Batch, Many, Calls.Ndjson)).Text.Count('\n'));

        Assert.Contains("{\"index\":19999,\"analysis\"", await new StreamReader(socket).ReadToEndAsync());
    }

    [Fact]
    public async Task Temporary_files_have_a_limit_and_their_space_comes_back()
    {
        using var service = ServiceProcess.Start($"Limits:ScratchBytes={Many.Length + 1_000}");

        var refused = await service.PostAsync(Batch, [.. Many, .. Many], Calls.Ndjson);
        Assert.Contains("temporary files", (string)refused.Problem(429)["detail"]!);
        Assert.NotNull(refused.Message.Headers.RetryAfter);

        await ServiceProcess.UntilAsync(
            () => service.PostAsync(Batch, Many, Calls.Ndjson).Result.Status == 200,
            "there is room"
        );
    }

    // The pause is the shortest that outlasts Kestrel's own five seconds, which no setting shortens for a refused body.
    [Fact]
    public async Task After_a_pause_a_body_is_still_taken_and_a_refused_one_still_gets_its_413()
    {
        using var service = ServiceProcess.Start("Limits:BatchBytes=1000000");
        var small = Encoding.UTF8.GetBytes(Calls.Oort());
        await using var taken = await service.BeginPostAsync(Batch, Calls.Ndjson, small.Length);
        await using var refused = await service.BeginPostAsync(Batch, Calls.Ndjson, 3 * Many.Length);
        await taken.WriteAsync(small.AsMemory(..1));
        await ServiceProcess.UntilAsync(() => service.Log.Contains("413"), "the body is refused");
        await Task.Delay(TimeSpan.FromSeconds(7));

        await taken.WriteAsync(small.AsMemory(1..));
        for (var i = 0; i < 3; i++)
            await refused.WriteAsync(Many);

        Assert.Contains("14.21 ± 0.79", await new StreamReader(taken).ReadToEndAsync());
        Assert.Contains("413", await new StreamReader(refused).ReadLineAsync());
    }
}
