using System.Text.Json;
using CommonMean.Application.Problems;
using CommonMean.Application.Questions.Means;
using CommonMean.Application.Reading;
using CommonMean.Application.Sets;

namespace CommonMean.Application.Inputs;

/// <summary>Turns a batch into sets that wait to be analysed. A bad set costs only its own item.</summary>
internal sealed class BatchService(
    RequestReader reader,
    SetIntake<AnalysisRequest> intake,
    SetService service,
    InputLimits limits
)
{
    public Problem SetTooLarge => Problem.TooLarge("The set", limits.SetBytes, "Send fewer measurements in it.");

    /// <param name="batch">A seekable stream of UTF-8.</param>
    /// <param name="isLines">Whether it has one set a line, and is not an array.</param>
    /// <param name="cancellation">Stops the reading.</param>
    /// <param name="adjust">Changes the options of each set before they are checked.</param>
    public Result<IEnumerable<PendingSet>> Split(
        Stream batch,
        bool isLines,
        CancellationToken cancellation,
        Action<SetOptionsRequest>? adjust = null
    ) => Texts(batch, isLines, cancellation).Select(texts => texts.Select(text => Pending(text, adjust)));

    /// <summary>The JSON of each set, not yet read.</summary>
    public Result<IEnumerable<SetText>> Texts(Stream batch, bool isLines, CancellationToken cancellation)
    {
        if (batch.Length == 0)
            return Refusal("The body is empty. Send an array of sets, or one set a line.");
        var splitter = new BatchSplitter(batch, limits.SetBytes, cancellation);
        if (!isLines && SyntaxFault(splitter) is { } broken)
            return Refusal(broken);
        return new(isLines ? splitter.Lines() : splitter.Elements(), []);
    }

    private static Result<IEnumerable<SetText>> Refusal(string message) => new(null, [Fault.At(Faults.Root, message)]);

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

    private PendingSet Pending(SetText text, Action<SetOptionsRequest>? adjust) =>
        new(text.Json?.Length ?? 0, (index, work) => Analyze(text, index, work, adjust));

    private BatchItem Analyze(SetText text, int index, Work work, Action<SetOptionsRequest>? adjust)
    {
        if (text.Json is not { } json)
            return BatchItem.Failed(index, SetTooLarge);

        var faults = new Faults();
        var request = reader.Read<AnalysisRequest>(json.Span, faults, text.Line);
        if (request is not null)
            adjust?.Invoke(request.OwnOptions());
        var result = intake.Check(request, faults, work.Cancellation) is { } input
            ? service.Analyze(input, work)
            : new(null, faults.All);
        if (result.Succeeded)
            return BatchItem.Of(index, result.Value);
        var nameIsBad = result.Faults.Any(fault => fault.Place.Member == "name");
        return BatchItem.Failed(index, Problem.BadInput(result.Faults), nameIsBad ? null : request?.Name);
    }
}
