using System.Diagnostics;

namespace CommonMean.Api.Commands.Terminal;

/// <summary>One line on standard error that shows that long work goes on. Only a terminal gets it.</summary>
internal sealed class Progress : IDisposable
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(500);

    private readonly Lock gate = new();
    private readonly ManualResetEventSlim ended = new();
    private readonly long start = Stopwatch.GetTimestamp();
    private readonly Thread? thread;
    private int sets;
    private int shownLength;

    public Progress()
    {
        if (Console.IsErrorRedirected)
            return;

        // A timer would wait for the thread pool, which the work keeps busy.
        thread = new Thread(Run) { IsBackground = true };
        thread.Start();
    }

    public void CountSet() => Interlocked.Increment(ref sets);

    /// <summary>Takes the line away while something else is written to the terminal.</summary>
    public void Interrupt(Action write)
    {
        lock (gate)
        {
            if (shownLength > 0)
                Console.Error.Write($"\r{new string(' ', shownLength)}\r");
            shownLength = 0;
            write();
        }
    }

    public void Dispose()
    {
        ended.Set();
        thread?.Join();
        Interrupt(Console.Error.Flush);
        ended.Dispose();
    }

    private void Run()
    {
        while (!ended.Wait(Interval))
        {
            var done = sets > 0 ? Invariant($", {sets:N0} sets done") : "";
            var line = Invariant(
                $"Working for {Stopwatch.GetElapsedTime(start).TotalSeconds:F0} s{done}. Ctrl+C stops it."
            );
            lock (gate)
            {
                Console.Error.Write($"\r{line}");
                shownLength = line.Length;
            }
        }
    }
}
