using System.Buffers;
using System.Runtime.ExceptionServices;
using System.Text;
using CommonMean.Api.Commands.Flags;
using CommonMean.Api.Commands.Input;
using CommonMean.Api.Commands.Terminal;
using CommonMean.Application.Files;
using CommonMean.Application.Inputs;
using CommonMean.Application.Problems;
using CommonMean.Application.Questions.Means;
using CommonMean.Application.Writing;
using CommonMean.Reports.Csv;
using CommonMean.Reports.Printing;

namespace CommonMean.Api.Commands.Questions;

/// <summary>Goes the way of the three routes that analyse: for a set, a batch or a table.</summary>
internal sealed class AnalysisQuestion()
    : DocumentedQuestion<AnalysisRequest>(
        "analyze",
        "Compute the common mean of each set.",
        typeof(AnalysisOptionsRequest)
    )
{
    public override bool HasCsv => true;

    public override Task AnswerAsync(Job job) =>
        job.Input.Kind switch
        {
            InputKind.Table => AnswerTableAsync(job),
            InputKind.Set => AnswerSetAsync(job),
            _ => AnswerBatchAsync(job),
        };

    private static async Task AnswerTableAsync(Job job)
    {
        var query = job.Parameters.TableQuery();

        // CSV has no room for the measurements.
        query.PerMeasurement &= job.Printer.Format != OutputFormat.Csv;
        using var result = job.Service<TableService>().Analyze(new TableInput(job.Input.Content, query), job.Work);
        var table = result.Value ?? throw new ProblemException(result.Problem!);
        job.Printer.WriteReading(table.Layout, table.Doubts);
        ItemFormat format = job.Printer.Format switch
        {
            OutputFormat.Json => new JsonArrayItems(table.Layout),
            OutputFormat.Csv => new CsvItems(expands: query.Expand is not null, hasDoubts: table.Doubts.Length > 0),
            _ => new TextItems(job.Printer, isNumbered: false),
        };
        await WriteAsync(job, table.Sets, format);
    }

    private static async Task AnswerSetAsync(Job job)
    {
        using var input = Open(job);
        var set = input.All().Single();
        var result = job.Service<SetService>()
            .Analyze(set.Checked ?? throw new ProblemException(set.Problem!), job.Work);
        var analysis = result.Value ?? throw new ProblemException(set.ProblemOf(result.Faults));
        if (job.Printer.Format == OutputFormat.Json)
        {
            job.Printer.WriteJson(analysis);
            return;
        }

        ItemFormat format =
            job.Printer.Format == OutputFormat.Csv
                ? new CsvItems(expands: analysis.Result.Expanded is not null)
                : new TextItems(job.Printer, isNumbered: false);
        await WriteAsync(job, [new PendingSet(0, (index, _) => BatchItem.Of(index, analysis))], format);
    }

    private static Task AnswerBatchAsync(Job job)
    {
        var isLines = job.Input.Kind == InputKind.SetLines;
        var sets = job.Service<BatchService>()
            .Split(job.Input.Content, isLines, job.Work.Cancellation, job.Parameters.ApplyTo);
        ItemFormat format = job.Printer.Format switch
        {
            OutputFormat.Json => isLines ? new JsonLineItems() : new JsonArrayItems(),
            OutputFormat.Csv => new CsvItems(job.Parameters.Expands),
            _ => new TextItems(job.Printer, isNumbered: true),
        };
        return WriteAsync(job, sets.Value ?? throw new ProblemException(Problem.BadInput(sets.Faults)), format);
    }

    private static Task WriteAsync(Job job, IEnumerable<PendingSet> sets, ItemFormat format)
    {
        var pipeline = new ItemPipeline(format, Send, Rethrow)
        {
            OnItem = item => job.Printer.Count(item.Index, item.Name, item.Problem),
        };
        return pipeline.WriteAsync(sets, job.Work.Cancellation);

        Task Send(SegmentBuffer piece)
        {
            job.Printer.Write(piece);
            return Task.CompletedTask;
        }
    }

    // The exit status says that an answer was cut short, so no item has to.
    private static Problem Rethrow(Exception exception)
    {
        ExceptionDispatchInfo.Throw(exception);
        throw exception;
    }

    private sealed class TextItems(Printer printer, bool isNumbered) : ItemFormat("text/plain")
    {
        public override void Write(IEnumerable<BatchItem> items, IBufferWriter<byte> output)
        {
            foreach (var item in items)
            {
                var blocks = item.Analysis is { } analysis ? AnswerText.Of(analysis) : printer.TextOf(item.Problem!);
                if (isNumbered || item.Name is not null)
                    blocks = blocks.Prepend(Printer.TitleOf(item.Index, item.Name));
                Encoding.UTF8.GetBytes(PlainText.Of(blocks), output);
            }
        }
    }
}
