using CommonMean.Api.Commands.Flags;
using CommonMean.Api.Commands.Input;
using CommonMean.Api.Commands.Terminal;
using CommonMean.Application;
using CommonMean.Application.Inputs;
using CommonMean.Application.Problems;
using CommonMean.Application.Sets;
using CommonMean.Application.Writing;
using CommonMean.Reports.Blocks;
using CommonMean.Reports.Csv;

namespace CommonMean.Api.Commands.Questions;

/// <summary>
/// A question whose route takes one set. For one set the answer is the route's, and for several it is a list of items,
/// as for a batch.
/// </summary>
internal abstract class DiagnosticQuestion<TRequest, TAnswer>(string verb, string description, Type optionsType)
    : DocumentedQuestion<TRequest>(verb, description, optionsType)
    where TRequest : SetRequest, new()
    where TAnswer : class
{
    public override bool HasCsv => Csv is not null;

    /// <summary>Null if the verb has no CSV, in which case its --format refuses that.</summary>
    protected virtual CsvLayout<TAnswer>? Csv => null;

    public override Task AnswerAsync(Job job)
    {
        using var input = Open(job);
        var items = input.All().Select((set, index) => ItemOf(job, set, index));
        var single = input.IsSingle ? items.Single() : null;
        if (single?.Problem is { } problem)
            throw new ProblemException(problem);

        if (input.Table is { } table)
            job.Printer.WriteReading(table.Layout(), table.Doubts);
        if (single is not null)
            WriteSingle(job.Printer, single);
        else if (job.Printer.Format == OutputFormat.Json)
            WriteJson(job.Printer, items, isLines: job.Input.Kind == InputKind.SetLines);
        else if (job.Printer.Format == OutputFormat.Csv)
            WriteCsv(job.Printer, items, Csv!);
        else
            WriteText(job.Printer, items);
        return Task.CompletedTask;
    }

    protected abstract Result<TAnswer> Ask(
        SetService service,
        CheckedSet<TRequest> set,
        Work work,
        Func<int, int>? rowOf
    );

    protected abstract TAnswer WithWarnings(TAnswer answer, WarningResponse[] aboutFile);

    protected abstract IEnumerable<Block> TextOf(TRequest request, TAnswer answer);

    private Item ItemOf(Job job, InputSet<TRequest> set, int index)
    {
        job.Work.Cancellation.ThrowIfCancellationRequested();
        var item = new Item(index, set.Name, set.Checked?.Request, null, set.Problem);
        if (set.Checked is not null)
        {
            var result = Ask(job.Service<SetService>(), set.Checked, job.Work, set.RowOf);
            item = result.Succeeded
                ? item with
                {
                    Answer = set.Warnings is [] ? result.Value : WithWarnings(result.Value, set.Warnings),
                }
                : item with
                {
                    Problem = set.ProblemOf(result.Faults),
                };
        }

        job.Printer.Count(index, item.Name, item.Problem);
        return item;
    }

    private void WriteSingle(Printer printer, Item item)
    {
        if (printer.Format == OutputFormat.Text)
            printer.Write(TextOf(item.Request!, item.Answer!));
        else if (printer.Format == OutputFormat.Csv)
            printer.Write(Csv!.Write(item.Answer!));
        else
            printer.WriteJson(item.Answer);
    }

    private void WriteText(Printer printer, IEnumerable<Item> items)
    {
        foreach (var item in items)
        {
            var blocks = item.Answer is { } answer ? TextOf(item.Request!, answer) : printer.TextOf(item.Problem!);
            printer.Write(blocks.Prepend(Printer.TitleOf(item.Index, item.Name)));
        }
    }

    private void WriteJson(Printer printer, IEnumerable<Item> items, bool isLines)
    {
        if (!isLines)
            printer.Write("["u8.ToArray());
        foreach (var item in items)
        {
            if (!isLines && item.Index > 0)
                printer.Write(","u8.ToArray());
            printer.Write(JsonOf(item));
            if (isLines)
                printer.Write("\n"u8.ToArray());
        }

        if (!isLines)
            printer.Write("]"u8.ToArray());
    }

    private SegmentBuffer JsonOf(Item item)
    {
        var json = new SegmentBuffer();
        using var writer = AnswerJson.WriterFor(json.Writer);
        writer.WriteStartObject();
        writer.WriteNumber("index", item.Index);
        if (item.Name is not null)
            writer.WriteString("name", item.Name);
        writer.WritePropertyName(item.Answer is null ? "problem" : Verb);
        if (item.Answer is null)
            AnswerJson.Write(item.Problem, writer);
        else
            AnswerJson.Write(item.Answer, writer);
        writer.WriteEndObject();
        return json;
    }

    private static void WriteCsv(Printer printer, IEnumerable<Item> items, CsvLayout<TAnswer> layout)
    {
        var header = new SegmentBuffer();
        new SpreadsheetCsv(header.Writer).WriteHeader(["set", "name", .. layout.Headers, "error"]);
        printer.Write(header);
        foreach (var item in items)
        {
            var piece = new SegmentBuffer();
            var csv = new SpreadsheetCsv(piece.Writer);
            var error = CsvCell.Text(item.Problem?.FullText);
            foreach (
                var row in item.Answer is { } answer ? layout.RowsOf(answer) : [new CsvCell[layout.Headers.Length]]
            )
                csv.WriteRow([CsvCell.Number(item.Index), CsvCell.Text(item.Name), .. row, error]);
            printer.Write(piece);
        }
    }

    private sealed record Item(int Index, string? Name, TRequest? Request, TAnswer? Answer, Problem? Problem);
}
