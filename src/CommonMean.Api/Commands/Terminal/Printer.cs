using System.Text;
using CommonMean.Api.Commands.Flags;
using CommonMean.Application.Files;
using CommonMean.Application.Problems;
using CommonMean.Application.Questions.Means;
using CommonMean.Application.Sets;
using CommonMean.Application.Writing;
using CommonMean.Reports.Blocks;
using CommonMean.Reports.Printing;
using CommonMean.Reports.Wording;

namespace CommonMean.Api.Commands.Terminal;

/// <summary>Writes the answer to standard output or a file, and what must not be missed to standard error.</summary>
internal sealed class Printer(Output output, OutputFormat format, ProblemText problems) : IDisposable
{
    private const int MaxFailuresShown = 10;

    private readonly Progress progress = new();
    private readonly SortedList<int, Block[]> firstFailures = [];

    public OutputFormat Format => format;

    public int FailedSets { get; private set; }

    // Otherwise the user may never look at the answer's own copy of a doubt or a failure.
    private bool UserReadsAnswer => output.IsTerminal && format == OutputFormat.Text;

    public static void Complain(IEnumerable<Block> blocks) => Console.Error.Write(PlainText.Of(blocks));

    public static Block TitleOf(int index, string? name) =>
        Block.Chapter(string.IsNullOrWhiteSpace(name) ? Invariant($"Set {index + 1}") : name);

    public IEnumerable<Block> TextOf(Problem problem) => problems.Of(problem);

    public void WriteReading(TableLayoutResponse layout, IReadOnlyList<WarningResponse> doubts)
    {
        Block[] aboutDoubts = [.. doubts.SelectMany(problems.Of)];
        if (format == OutputFormat.Text)
            Write([Block.Paragraph(ReadingText.Of(layout)), .. aboutDoubts]);
        if (!UserReadsAnswer && aboutDoubts.Length > 0)
            progress.Interrupt(() => Complain(aboutDoubts));
    }

    public void Write(IEnumerable<Block> blocks) => Write(Encoding.UTF8.GetBytes(PlainText.Of(blocks)));

    public void Write(ReadOnlyMemory<byte> bytes)
    {
        if (output.IsTerminal)
            progress.Interrupt(() => output.Write(bytes.Span));
        else
            output.Write(bytes.Span);
    }

    public void Write(SegmentBuffer buffer)
    {
        foreach (var segment in buffer.Finish())
            Write(segment);
        buffer.Release();
    }

    public void WriteJson<T>(T answer)
    {
        var json = new SegmentBuffer();
        AnswerJson.Write(answer, json.Writer);
        Write(json);
    }

    /// <summary>Notes that a set is done. Several threads may call it at once.</summary>
    public void Count(int index, string? name, Problem? problem)
    {
        progress.CountSet();
        if (problem is null)
            return;
        lock (firstFailures)
        {
            FailedSets++;
            firstFailures.Add(index, [TitleOf(index, name), .. problems.Of(problem)]);
            if (firstFailures.Count > MaxFailuresShown)
                firstFailures.RemoveAt(MaxFailuresShown);
        }
    }

    public void Finish()
    {
        if (output.IsTerminal && format == OutputFormat.Json)
            Write("\n"u8.ToArray());
        if (FailedSets == 0)
            return;
        var details = UserReadsAnswer ? [] : firstFailures.Values.SelectMany(blocks => blocks);
        var summary = Block.Paragraph(
            $"{Phrases.Counted(FailedSets, "set")} failed. The answer gives the reason for each."
        );
        progress.Interrupt(() => Complain(details.Append(summary)));
    }

    public void Dispose() => progress.Dispose();
}
