using CommonMean.Application.Problems;

namespace CommonMean.Api.Commands.Terminal;

internal static class Refusal
{
    /// <summary>Ends the command with a message that names its own place.</summary>
    public static ProblemException Of(string message) =>
        new(Problem.BadInput([new Complaint("", message, NamesPlace: true)]));
}
