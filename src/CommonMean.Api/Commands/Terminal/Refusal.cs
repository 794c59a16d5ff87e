using CommonMean.Application.Problems;

namespace CommonMean.Api.Commands.Terminal;

internal static class Refusal
{
    /// <summary>Ends the command with messages that name their own places.</summary>
    public static ProblemException Of(params IEnumerable<string> messages) =>
        new(Problem.BadInput(messages.Select(ComplaintOf)));

    public static Complaint ComplaintOf(string message) => new(FaultCodes.InvalidValue, "", message, NamesPlace: true);
}
