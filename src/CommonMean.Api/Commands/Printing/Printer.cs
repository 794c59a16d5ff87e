using System.Runtime.ExceptionServices;
using CommonMean.Api.Commands.Flags;
using CommonMean.Api.Commands.Terminal;
using CommonMean.Application;
using CommonMean.Application.Files;
using CommonMean.Application.Inputs;
using CommonMean.Application.Problems;
using CommonMean.Application.Writing;
using CommonMean.Reports.Blocks;
using CommonMean.Reports.Printing;
using CommonMean.Reports.Wording;

namespace CommonMean.Api.Commands.Printing;

/// <summary>Writes the answer to standard output or a file, and what must not be missed to standard error.</summary>
internal sealed class Printer(Output output, OutputFormat format, ProblemText problems) : IDisposable
{
    private const int MaxFailuresShown = 10;

    private readonly Progress progress = new();
    private readonly SortedList<int, Block[]> firstFailures = [];

    public int FailedSets { get; private set; }

    // Otherwise the user may never look at the answer's own copy of a doubt or a failure.
    private bool UserReadsAnswer => output.IsTerminal && format == OutputFormat.Text;

    public static void Complain(IEnumerable<Block> blocks) => Console.Error.Write(PlainText.Of(blocks));

    /// <summary>Answers the sets on all cores, and prints them in order.</summary>
    public async Task WriteAsync(IEnumerable<PendingSet> sets, ItemFormat items, OpenTable? table, Work work)
    {
        if (table is not null)
            WriteReading(table);
        await new ItemPipeline(items, Send, Rethrow) { OnItem = Count }.WriteAsync(sets, work);
        if (output.IsTerminal && format == OutputFormat.Json)
            Write("\n"u8.ToArray());
        if (FailedSets > 0)
            ListFailures();
    }

    public void Dispose() => progress.Dispose();

    // The exit status says that an answer was cut short, so no item has to.
    private static Problem Rethrow(Exception exception)
    {
        ExceptionDispatchInfo.Throw(exception);
        throw exception;
    }

    private void WriteReading(OpenTable table)
    {
        Block[] doubts = [.. table.Doubts.SelectMany(problems.Of)];
        if (!UserReadsAnswer && doubts.Length > 0)
            progress.Interrupt(() => Complain(doubts));
        if (format != OutputFormat.Text)
            return;
        var text = PlainText.Of([Block.Paragraph(ReadingText.Of(table.Layout())), .. doubts]);
        Write(System.Text.Encoding.UTF8.GetBytes(text));
    }

    private Task Send(SegmentBuffer piece)
    {
        foreach (var segment in piece.Finish())
            Write(segment);
        piece.Release();
        return Task.CompletedTask;
    }

    private void Write(ReadOnlyMemory<byte> bytes)
    {
        if (output.IsTerminal)
            progress.Interrupt(() => output.Write(bytes.Span));
        else
            output.Write(bytes.Span);
    }

    // Several threads call it at once.
    private void Count(Item item)
    {
        progress.CountSet();
        if (item.Problem is not { } problem)
            return;
        lock (firstFailures)
        {
            FailedSets++;
            firstFailures.Add(
                item.Index,
                [Block.Chapter(Phrases.SetName(item.Name, item.Index)), .. problems.Of(problem)]
            );
            if (firstFailures.Count > MaxFailuresShown)
                firstFailures.RemoveAt(MaxFailuresShown);
        }
    }

    private void ListFailures()
    {
        var details = UserReadsAnswer ? [] : firstFailures.Values.SelectMany(blocks => blocks);
        var summary = Block.Paragraph(
            $"{Phrases.Counted(FailedSets, "set")} failed. The answer gives the reason for each."
        );
        progress.Interrupt(() => Complain(details.Append(summary)));
    }
}
