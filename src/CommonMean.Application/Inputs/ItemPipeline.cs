using System.Diagnostics;
using CommonMean.Application.Problems;
using CommonMean.Application.Questions;
using CommonMean.Application.Writing;

namespace CommonMean.Application.Inputs;

/// <summary>A set that waits to be answered.</summary>
/// <param name="Bytes">About how large it is as JSON, which bounds how many are held at once.</param>
/// <param name="Answer">Takes the set's index.</param>
internal readonly record struct PendingSet(long Bytes, Func<int, Work, Item> Answer)
{
    public static PendingSet Done(Item item) => new(0, (_, _) => item);
}

/// <summary>
/// Answers sets on all cores and writes their items in order. Only a few runs of sets are held at a time.
/// </summary>
/// <param name="format">How items are written.</param>
/// <param name="send">Takes each piece of the answer in turn.</param>
/// <param name="explain">The problem to report for a failure or a cancellation.</param>
internal sealed class ItemPipeline(ItemFormat format, Func<SegmentBuffer, Task> send, Func<Exception, Problem> explain)
{
    private const int MaxRunSets = 1_024;
    private const int MaxRunBytes = 1 << 18;
    private const int MaxHeldBytes = 1 << 24;
    private const int MaxGrowth = 4;

    // Runs grow or shrink towards this time: long enough to be worth a task, short enough to keep every core busy.
    private static readonly TimeSpan RunTime = TimeSpan.FromMilliseconds(10);

    private readonly Queue<(Task<Run> Task, long Bytes)> running = [];
    private int runSets = 1;
    private int written;

    // An item that is half written cannot be followed by one that says why.
    private bool isWithinItem;

    /// <summary>Is awaited before each run starts, so that the caller can make it wait.</summary>
    public Func<CancellationToken, Task> BeforeRun { get; init; } = _ => Task.CompletedTask;

    /// <summary>Sees each item that was answered, on any thread.</summary>
    public Action<Item>? OnItem { get; init; }

    /// <summary>The most runs that are held at once.</summary>
    public static int MaxRuns => Environment.ProcessorCount + 1;

    private bool IsFull => running.Count >= MaxRuns || running.Sum(held => held.Bytes) > MaxHeldBytes;

    /// <summary>
    /// A failure before the first item is thrown. A later one ends the answer with an item that says so.
    /// </summary>
    public async Task WriteAsync(IEnumerable<PendingSet> sets, Work work)
    {
        var last = new SegmentBuffer();
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(work.Cancellation);
        try
        {
            await WriteRunsAsync(sets, work with { Cancellation = stop.Token });
        }
        catch (Exception exception) when (written > 0 && !isWithinItem)
        {
            var problem = explain(exception);
            problem = problem with { Detail = $"The answer was cut short before this set. {problem.Detail}" };
            format.Write([Item.Failed(written, problem)], last.Writer);
        }
        finally
        {
            // The caller keeps its slot among the costly requests until its tasks have stopped.
            await stop.CancelAsync();
            foreach (var (task, _) in running)
                await ((Task)task).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        if (written == 0)
            format.WriteStart(last.Writer);
        format.WriteEnd(last.Writer);
        await send(last);
    }

    // The caller's scheduler decides which threads do the work.
    private static Task<T> Start<T>(Func<T> work, CancellationToken cancellation) =>
        Task.Factory.StartNew(work, cancellation, TaskCreationOptions.None, TaskScheduler.Current);

    private async Task WriteRunsAsync(IEnumerable<PendingSet> sets, Work work)
    {
        var started = 0;
        foreach (var (run, bytes) in Runs(sets))
        {
            var first = started;
            await BeforeRun(work.Cancellation);
            running.Enqueue((Start(() => Answer(run, first, work), work.Cancellation), bytes));
            started += run.Count;
            while (IsFull)
                await WriteOldestAsync(work.Cancellation);
        }

        while (running.Count > 0)
            await WriteOldestAsync(work.Cancellation);
    }

    private IEnumerable<(List<PendingSet> Sets, long Bytes)> Runs(IEnumerable<PendingSet> sets)
    {
        List<PendingSet> run = [];
        long bytes = 0;
        foreach (var set in sets)
        {
            run.Add(set);
            bytes += set.Bytes;
            if (bytes < MaxRunBytes && run.Count < runSets)
                continue;
            yield return (run, bytes);
            run = [];
            bytes = 0;
        }

        if (run.Count > 0)
            yield return (run, bytes);
    }

    private Run Answer(List<PendingSet> run, int first, Work work)
    {
        var start = Stopwatch.GetTimestamp();
        var output = new SegmentBuffer();
        if (first == 0)
            format.WriteStart(output.Writer);
        List<Piece> later = [];
        var items = run.Select((set, i) => AnswerOne(set, first + i, work));
        var finish = format.WriteRun(items.Where(item => !Defer(item, later)), output.Writer);
        return new Run(output, run.Count, Stopwatch.GetElapsedTime(start), finish, later);
    }

    /// <summary>Puts off a long item, and all that follow it in its run.</summary>
    private bool Defer(Item item, List<Piece> later)
    {
        if (item.Answered?.Value is ILongAnswer { IsLong: true } answer && format.PiecesOf(item, answer) is { } pieces)
            later.AddRange(pieces);
        else if (later.Count > 0)
            later.Add(PieceOf(item));
        return later.Count > 0;
    }

    private Piece PieceOf(Item item) => output => format.WriteRun([item], output);

    private Item AnswerOne(PendingSet set, int index, Work work)
    {
        work.Cancellation.ThrowIfCancellationRequested();
        try
        {
            var item = set.Answer(index, work);
            OnItem?.Invoke(item);
            return item;
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            return Item.Failed(index, explain(exception));
        }
    }

    private async Task WriteOldestAsync(CancellationToken cancellation)
    {
        var run = await running.Dequeue().Task;
        run.Finish?.Invoke();
        await send(run.Output);
        if (run.Later.Count > 0)
            await WritePiecesAsync(run.Later, cancellation);
        written += run.Count;
        var growth = Math.Min(RunTime / run.Time, MaxGrowth);
        runSets = (int)Math.Clamp(run.Count * growth, 1, MaxRunSets);
    }

    private async Task WritePiecesAsync(List<Piece> pieces, CancellationToken cancellation)
    {
        Queue<(SegmentBuffer Output, Task<Action?> Writing)> started = [];
        isWithinItem = true;
        try
        {
            foreach (var piece in pieces)
            {
                await BeforeRun(cancellation);
                var output = new SegmentBuffer();
                started.Enqueue((output, Start(() => piece(output.Writer), cancellation)));
                if (started.Count > MaxRuns)
                    await SendOldestAsync();
            }

            while (started.Count > 0)
                await SendOldestAsync();
            isWithinItem = false;
        }
        finally
        {
            foreach (var (_, writing) in started)
                await ((Task)writing).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        async Task SendOldestAsync()
        {
            var (output, writing) = started.Dequeue();
            (await writing)?.Invoke();
            await send(output);
        }
    }

    private sealed record Run(SegmentBuffer Output, int Count, TimeSpan Time, Action? Finish, List<Piece> Later);
}
