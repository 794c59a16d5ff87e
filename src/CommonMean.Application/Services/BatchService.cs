using System.Text.Json;
using CommonMean.Application.Answers;
using CommonMean.Application.Reading;
using CommonMean.Application.Requests;

namespace CommonMean.Application.Services;

/// <summary>Turns a batch into sets that wait to be analysed. A bad set costs only its own item.</summary>
internal sealed class BatchService(
    RequestReader reader,
    SetIntake<AnalysisRequest> intake,
    SetService service,
    InputLimits limits
)
{
    /// <param name="batch">A seekable stream of UTF-8.</param>
    /// <param name="isLines">Whether it has one set a line, and is not an array.</param>
    /// <param name="cancellation">Stops the reading.</param>
    public Result<IEnumerable<PendingSet>> Split(Stream batch, bool isLines, CancellationToken cancellation)
    {
        if (batch.Length == 0)
            return Refusal("The body is empty. Send an array of sets, or one set a line.");
        var splitter = new BatchSplitter(batch, limits.SetBytes, cancellation);
        if (!isLines && SyntaxFault(splitter) is { } broken)
            return Refusal(broken);
        var texts = isLines ? splitter.Lines() : splitter.Elements();
        return new(texts.Select(Pending), []);
    }

    private static Result<IEnumerable<PendingSet>> Refusal(string message) =>
        new(null, [Fault.At(Faults.Root, message)]);

    // Past a break in an array no set can be told from the next, so that is found before anything is answered.
    private static string? SyntaxFault(BatchSplitter splitter)
    {
        try
        {
            _ = splitter.Elements().Count();
            return null;
        }
        catch (JsonException broken)
        {
            return RequestReader.Describe(broken);
        }
    }

    private PendingSet Pending(SetText text) =>
        new(text.Json?.Length ?? 0, (index, work) => Analyze(text, index, work));

    private BatchItem Analyze(SetText text, int index, Work work)
    {
        if (text.Json is not { } json)
            return BatchItem.Failed(
                index,
                Problem.TooLarge("The set", limits.SetBytes, "Send fewer measurements in it.")
            );

        var faults = new Faults();
        var request = reader.Read<AnalysisRequest>(json.Span, faults, text.Line);
        var result = intake.Check(request, faults, work.Cancellation) is { } input
            ? service.Analyze(input, work)
            : new(null, faults.All);
        if (result.Succeeded)
            return BatchItem.Of(index, result.Value);
        var nameIsBad = result.Faults.Any(fault => fault.Place.Member == "name");
        return BatchItem.Failed(index, Problem.BadInput(result.Faults), nameIsBad ? null : request?.Name);
    }
}
