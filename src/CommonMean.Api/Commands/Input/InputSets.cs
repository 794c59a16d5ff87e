using CommonMean.Api.Commands.Flags;
using CommonMean.Application;
using CommonMean.Application.Files;
using CommonMean.Application.Inputs;
using CommonMean.Application.Problems;

namespace CommonMean.Api.Commands.Input;

/// <summary>The sets of any kind of input, on their way through the same services as a route's.</summary>
internal sealed class InputSets : IDisposable
{
    /// <exception cref="ProblemException">The input is refused, or its only set has a problem.</exception>
    public InputSets(InputFiles input, Inquiry inquiry, GivenFlags given, IServiceProvider services, Work work)
    {
        IsLines = input.Kind == InputKind.SetLines;
        Expands = given.Options.Expand is not null;
        if (input.Kind == InputKind.Table)
        {
            var tables = services.GetRequiredService<TableService>();
            var needs = inquiry.Question.Needs(given.Options);
            Table = tables.Open(
                new TableInput(input.Tables, given.Table, given.Options) { Needs = needs },
                work.Cancellation
            );
            Pending = tables.Split(inquiry, Table, work);
            IsSingle = !Table.IsGrouped;
            return;
        }

        var batches = services.GetRequiredService<BatchService>();
        if (input.Kind != InputKind.Set)
        {
            Pending = batches.Split(inquiry, input.Content, IsLines, work.Cancellation);
            return;
        }

        var item = batches.AnswerDocument(inquiry, input.Content, work);
        var answered = item.Answered ?? throw new ProblemException(item.Problem!);
        Pending = [PendingSet.Done(item)];
        IsSingle = true;
        Expands = answered.Input.Request.GivenOptions()?.Expand is not null;
    }

    public IEnumerable<PendingSet> Pending { get; }

    public OpenTable? Table { get; }

    /// <summary>Whether it is a kind of input that holds one set.</summary>
    public bool IsSingle { get; }

    public bool IsLines { get; }

    /// <summary>Whether every set is known to ask for expanded uncertainties.</summary>
    public bool Expands { get; }

    public void Dispose() => Table?.Dispose();
}
