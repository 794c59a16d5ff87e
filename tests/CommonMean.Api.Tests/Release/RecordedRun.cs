using CommonMean.Api.Tests.Commands;

namespace CommonMean.Api.Tests.Release;

/// <summary>A run of the command line. Its output is kept only if it is for programs, and so has a media type.</summary>
internal sealed record RecordedRun(
    string Arguments,
    Dictionary<string, string> Files,
    int Status,
    string[] Written,
    string MediaType,
    string Output
)
{
    public async Task<IEnumerable<Difference>> DifferencesAsync()
    {
        using var command = new Command();
        foreach (var (name, text) in Files)
            command.Write(name, text);

        var run = await command.RunAsync(Arguments);

        if (run.Status != Status)
            return [new Difference("status", $"{Status}", $"{run.Status} {run.Error}")];
        string[] written = [.. command.Files.Except(Files.Keys)];
        if (!written.SequenceEqual(Written))
            return [new Difference("written", string.Join(' ', Written), string.Join(' ', written))];
        return AnswerComparison.BetweenTexts(Output, run.Output, MediaType);
    }
}
