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
    private const int MaxHeldBytes = 1 << 24;

    // Runs grow or shrink towards this time: long enough to be worth a thread, short enough to keep every core busy.
    private static readonly TimeSpan RunTime = TimeSpan.FromMilliseconds(10);

    private readonly Queue<(Task<Run> Task, long Bytes)> running = [];
    private int runSets = 1;
    private int written;

    public Task ExecuteAsync(HttpContext httpContext) => CostlyWork.Run(() => Stream(httpContext));

    // This has a thread of its own, so it may block.
    private void Stream(HttpContext http)
    {
        var logger = http.RequestServices.GetRequiredService<Serilog.ILogger>();
        var last = new SegmentBuffer();
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(http.RequestAborted);
        try
        {
            var started = 0;
            foreach (var (run, bytes) in Runs())
            {
                var first = started;
                running.Enqueue((CostlyWork.Run(() => Analyze(run, first, logger, stop.Token)), bytes));
                started += run.Count;
                while (running.Count > Environment.ProcessorCount || running.Sum(held => held.Bytes) > MaxHeldBytes)
                    WriteOldest(http);
            }

            while (running.Count > 0)
                WriteOldest(http);
        }
        catch (Exception exception) when (written > 0)
        {
            var problem =
                exception is OperationCanceledException
                    ? Problem.TimeLimit(http.RequestServices.GetRequiredService<LimitSettings>().BatchSeconds)
                    : ProblemDocuments.Unexpected(exception, logger);
            format.Write(
                new BatchItem(
                    written,
                    null,
                    null,
                    problem with
                    {
                        Detail = $"The answer was cut short before this set. {problem.Detail}",
                    }
                ),
                last.Writer
            );
        }
        finally
        {
            // The request keeps its place among the costly ones until its threads have stopped.
            stop.Cancel();
            foreach (var (task, _) in running)
                ((Task)task).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        }

        last.Writer.Write(format.End.Span);
        Send(http, last);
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

    private Run Analyze(List<PendingSet> run, int first, Serilog.ILogger logger, CancellationToken cancellation)
    {
        var start = Stopwatch.GetTimestamp();
        var output = new SegmentBuffer();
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
            format.Write(item, output.Writer);
        }

        return new Run(output, run.Count, Stopwatch.GetElapsedTime(start));
    }

    private void WriteOldest(HttpContext http)
    {
        var run = running.Dequeue().Task.GetAwaiter().GetResult();
        Send(http, run.Output);
        written += run.Count;
        runSets = (int)Math.Clamp(run.Count * Math.Min(RunTime / run.Time, 4), 1, MaxRunSets);
    }

    private void Send(HttpContext http, SegmentBuffer bytes)
    {
        var response = http.Response;
        if (!response.HasStarted)
        {
            response.ContentType = format.ContentType;
            response.BodyWriter.Write(format.Start.Span);
        }

        bytes.SendAsync(http).GetAwaiter().GetResult();
    }

    private sealed record Run(SegmentBuffer Output, int Count, TimeSpan Time);
}
