using System.Text.Json;
using CommonMean.Application.Problems;
using CommonMean.Application.Questions;
using CommonMean.Application.Reading;
using CommonMean.Application.Sets;

namespace CommonMean.Application.Inputs;

/// <summary>Asks a question of sets in JSON. A bad set costs only its own item.</summary>
internal sealed class BatchService(RequestReader reader, SetIntake intake, InputLimits limits)
{
    /// <summary>The sets of a batch, waiting to be answered.</summary>
    /// <param name="inquiry">What to ask.</param>
    /// <param name="batch">A seekable stream of UTF-8.</param>
    /// <param name="isLines">Whether it has one set a line, and is not an array.</param>
    /// <param name="cancellation">Stops the reading.</param>
    /// <exception cref="ProblemException">No set can be told from the next.</exception>
    public IEnumerable<PendingSet> Split(Inquiry inquiry, Stream batch, bool isLines, CancellationToken cancellation)
    {
        if (batch.Length == 0)
            throw Refusal(FaultCodes.Missing, "The body is empty. Send an array of sets, or one set a line.");
        var splitter = new BatchSplitter(batch, limits.SetBytes, cancellation);
        if (!isLines)
            RequireWholeArray(splitter);
        var texts = isLines ? splitter.Lines() : splitter.Elements();
        return texts.Select(text => new PendingSet(text.Json?.Length ?? 0, (index, work) =>
            Answer(inquiry, text, index, work)
        ));
    }

    /// <summary>The item of a stream that holds one set.</summary>
    public Item AnswerDocument(Inquiry inquiry, Stream json, Work work)
    {
        var faults = new Faults();
        var request = reader.ReadDocument(inquiry.Question.RequestType, json, faults);
        return Answer(inquiry, (SetRequest?)request, faults, index: 0, work);
    }

    private static ProblemException Refusal(string code, string message) =>
        new(Problem.BadInput(code, Faults.Root, message));

    // Past a break in an array no set can be told from the next, so that is found before anything is answered.
    private static void RequireWholeArray(BatchSplitter splitter)
    {
        try
        {
            _ = splitter.Elements().Count();
        }
        catch (JsonException broken)
        {
            throw Refusal(FaultCodes.BadJson, RequestReader.Describe(broken));
        }
    }

    private Item Answer(Inquiry inquiry, SetText text, int index, Work work)
    {
        if (text.Json is not { } json)
            return Item.Failed(index, Problem.TooLarge("The set", limits.SetBytes, "Send fewer measurements in it."));
        var faults = new Faults();
        var request = reader.Read(inquiry.Question.RequestType, json.Span, faults, text.Line);
        return Answer(inquiry, (SetRequest?)request, faults, index, work);
    }

    private Item Answer(Inquiry inquiry, SetRequest? request, Faults faults, int index, Work work)
    {
        if (request is not null)
            inquiry.Adjust?.Invoke(request.OwnOptions());
        var input = intake.Check(inquiry.Question, request, faults, work.Cancellation);
        return inquiry.ItemOf(index, request?.Name, input, faults, input?.Places ?? new Places(request), work);
    }
}
