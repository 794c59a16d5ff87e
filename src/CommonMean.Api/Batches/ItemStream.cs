using System.Buffers;
using System.Diagnostics;
using CommonMean.Api.Hosting;
using CommonMean.Api.Http;

namespace CommonMean.Api.Batches;

/// <summary>Analyses sets on all cores and writes their items in order. Only a few runs of sets are held at a time.</summary>
internal sealed class ItemStream(IEnumerable<PendingSet> sets, ItemFormat format) : IResult
{
    private const int MaxRunSets = 1_024;
    private const int MaxRunBytes = 1 << 18;
    private const int MaxHeldBytes = 1 << 23;
    private const int MaxKeptBufferBytes = 1 << 23;

    // Runs grow or shrink towards this time: long enough to be worth a thread, short enough to keep every core busy.
    private static readonly TimeSpan RunTime = TimeSpan.FromMilliseconds(10);

    private readonly Queue<(Task<Run> Task, long Bytes)> running = [];
    private readonly Stack<ArrayBufferWriter<byte>> spareBuffers = [];
    private int runSets = 1;
    private int written;

    public Task ExecuteAsync(HttpContext httpContext) => CostlyWork.Run(() => Stream(httpContext));

    // This has a thread of its own, so it may block.
    private bool Stream(HttpContext http)
    {
        var logger = http.RequestServices.GetRequiredService<Serilog.ILogger>();
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(http.RequestAborted);
        try
        {
            var started = 0;
            foreach (var (run, bytes) in Runs())
            {
                while (running.Count > Environment.ProcessorCount || (running.Count > 0 && bytes + running.Sum(held => held.Bytes) > MaxHeldBytes))
                    WriteOldest(http);
                var (first, output) = (started, spareBuffers.TryPop(out var spare) ? spare : new ArrayBufferWriter<byte>());
                running.Enqueue((CostlyWork.Run(() => Analyze(run, first, output, logger, stop.Token)), bytes));
                started += run.Count;
            }

            while (running.Count > 0)
                WriteOldest(http);
        }
        catch (Exception exception) when (written > 0)
        {
            var problem = exception is OperationCanceledException
                ? Problem.TimeLimit(http.RequestServices.GetRequiredService<LimitSettings>().BatchSeconds)
                : ProblemDocuments.Unexpected(exception, logger);
            var last = new ArrayBufferWriter<byte>();
            format.Write(new BatchItem(written, null, null, problem with { Detail = $"The answer was cut short before this set. {problem.Detail}" }), last);
            Send(http, last.WrittenMemory);
        }
        finally
        {
            // The request keeps its place among the costly ones until its threads have stopped.
            stop.Cancel();
            foreach (var (task, _) in running)
                ((Task)task).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        }

        Send(http, format.End);
        return true;
    }

    private IEnumerable<(List<PendingSet> Sets, long Bytes)> Runs()
    {
        List<PendingSet> run = [];
        long bytes = 0;
        foreach (var set in sets)
        {
            run.Add(set);
            if ((bytes += set.Bytes) < MaxRunBytes && run.Count < runSets)
                continue;
            yield return (run, bytes);
            (run, bytes) = ([], 0);
        }

        if (run.Count > 0)
            yield return (run, bytes);
    }

    private Run Analyze(List<PendingSet> run, int first, ArrayBufferWriter<byte> output, Serilog.ILogger logger, CancellationToken cancellation)
    {
        var start = Stopwatch.GetTimestamp();
        for (var i = 0; i < run.Count; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            BatchItem item;
            try
            {
                item = run[i].Analyze(first + i, cancellation);
            }
            catch (Exception exception) when (exception is not OperationCanceledException)
            {
                item = new BatchItem(first + i, null, null, ProblemDocuments.Unexpected(exception, logger));
            }

            run[i] = default;
            format.Write(item, output);
        }

        return new Run(output, run.Count, Stopwatch.GetElapsedTime(start));
    }

    private void WriteOldest(HttpContext http)
    {
        var run = running.Dequeue().Task.GetAwaiter().GetResult();
        Send(http, run.Output.WrittenMemory);
        written += run.Count;
        runSets = (int)Math.Clamp(run.Count * Math.Min(RunTime / run.Time, 4), 1, MaxRunSets);
        run.Output.ResetWrittenCount();
        if (run.Output.Capacity <= MaxKeptBufferBytes)
            spareBuffers.Push(run.Output);
    }

    // No token: cancelling a write would break the connection, and with it the item that says why the answer ends.
    private void Send(HttpContext http, ReadOnlyMemory<byte> bytes)
    {
        var response = http.Response;
        if (!response.HasStarted)
        {
            response.ContentType = format.ContentType;
            response.BodyWriter.Write(format.Start.Span);
        }

        do
        {
            var part = bytes[..Math.Min(bytes.Length, 1 << 20)];
            response.BodyWriter.WriteAsync(part).AsTask().GetAwaiter().GetResult();
            bytes = bytes[part.Length..];
        }
        while (!bytes.IsEmpty);
    }

    private sealed record Run(ArrayBufferWriter<byte> Output, int Count, TimeSpan Time);
}
