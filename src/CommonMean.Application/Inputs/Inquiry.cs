using CommonMean.Application.Problems;
using CommonMean.Application.Questions;
using CommonMean.Application.Sets;

namespace CommonMean.Application.Inputs;

/// <summary>What is asked of every set of an input.</summary>
internal sealed record Inquiry(Question Question, Detail Detail = Detail.AsAsked)
{
    /// <summary>Changes the options of each set in JSON before they are checked.</summary>
    public Action<SetOptionsRequest>? Adjust { get; init; }

    /// <param name="index">The set's position.</param>
    /// <param name="name">The set's name.</param>
    /// <param name="input">The set, or null if it has faults.</param>
    /// <param name="faults">What has been found so far.</param>
    /// <param name="places">Words the faults.</param>
    /// <param name="work">How long it may take.</param>
    public Item ItemOf(int index, string? name, CheckedInput? input, Faults faults, Places places, Work work)
    {
        if (input is not null && Question.Answer(input, Detail, faults, work) is { } answered)
            return new(index, name, answered, null);
        var nameIsBad = faults.All.Any(found => found.Fault.Place.Member == "name");
        return Item.Failed(index, places.ProblemOf(faults), nameIsBad ? null : name);
    }
}
