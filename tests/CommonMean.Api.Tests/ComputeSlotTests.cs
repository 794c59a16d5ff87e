using System.Text;
using System.Text.Json.Nodes;
using CommonMean.Api.Configuration;
using CommonMean.Api.Http;
using CommonMean.Application;
using CommonMean.Application.Inputs;
using CommonMean.Application.Problems;
using CommonMean.Tables;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;

namespace CommonMean.Api.Tests;

/// <summary>What depends on the passing of time. The tests move the clock, or give a signal in its place.</summary>
public sealed class ComputeSlotTests : IDisposable
{
    private static readonly LimitSettings OneSlot = new() { CostlyRequests = 1, CostlyQueue = 0 };

    private readonly FakeTimeProvider clock = new();
    private readonly Lane shortLane = new(OneSlot);
    private readonly Lane longLane = new(OneSlot);
    private readonly WaitingRoom room = new(new ScratchSpace(0));

    [Theory]
    [InlineData(999, false)]
    [InlineData(1_001, true)]
    public async Task A_batch_that_turns_out_long_makes_room_for_short_work(int milliseconds, bool moves)
    {
        using var slot = await EnterAsync();
        clock.Advance(TimeSpan.FromMilliseconds(milliseconds));

        await slot.ProceedAsync(CancellationToken.None);

        Assert.Equal(moves, await shortLane.TryEnterAsync(CancellationToken.None));
        Assert.Equal(!moves, await longLane.TryEnterAsync(CancellationToken.None));
    }

    [Theory]
    [InlineData(64, true)]
    [InlineData(65, false)]
    public async Task A_slow_client_gives_up_its_slot_only_if_its_answer_fits_the_room(int megabytes, bool leaves)
    {
        using var slot = await EnterAsync();
        var client = new TaskCompletionSource();

        // Without a context to return to, the clock itself runs what was waiting for it.
        await Task.Run(() =>
        {
            _ = slot.WaitForClientAsync(client.Task, megabytes << 20);
            clock.Advance(TimeSpan.FromSeconds(1));
        });

        Assert.Equal(leaves, await shortLane.TryEnterAsync(CancellationToken.None));
    }

    [Fact]
    public async Task The_time_limit_ends_a_batch_with_a_problem_at_the_first_set_that_was_not_done()
    {
        using var limit = new CancellationTokenSource();
        var body = new SignallingStream(limit);
        var services = new ServiceCollection().AddSingleton(OneSlot).BuildServiceProvider();
        var http = new DefaultHttpContext { RequestServices = services, Response = { Body = body } };
        var endless = Enumerable
            .Range(0, int.MaxValue)
            .Select(index => PendingSet.Done(Item.Failed(index, Problem.TooLarge("."))));

        await new ItemsAnswer(endless, new JsonLineItems(), Work.Unlimited(limit.Token)).ExecuteAsync(http);

        var lines = Encoding.UTF8.GetString(body.ToArray()).Split('\n', StringSplitOptions.RemoveEmptyEntries);
        var last = JsonNode.Parse(lines[^1])!;
        Assert.Equal((lines.Length - 1, 503), ((int)last["index"]!, (int)last["problem"]!["status"]!));
        Assert.Contains("600 s", (string)last["problem"]!["detail"]!);
    }

    public void Dispose()
    {
        shortLane.Dispose();
        longLane.Dispose();
    }

    private async Task<ComputeSlot> EnterAsync()
    {
        Assert.True(await shortLane.TryEnterAsync(CancellationToken.None));
        return new ComputeSlot(shortLane, longLane, room, clock);
    }

    /// <summary>Reaches the time limit as soon as the answer has begun.</summary>
    private sealed class SignallingStream(CancellationTokenSource limit) : MemoryStream
    {
        public override Task FlushAsync(CancellationToken cancellationToken) => limit.CancelAsync();
    }
}
