using System.Buffers;
using CommonMean.Application.Problems;
using CommonMean.Application.Sets;
using CommonMean.Reports.Blocks;

namespace CommonMean.Api.Commands.Terminal;

/// <summary>Words problems and doubts for a terminal: a place is a flag, and a suggestion is flags to paste.</summary>
internal sealed class ProblemText(Func<string, string?> flagFor)
{
    private static readonly SearchValues<char> SafeInShell = SearchValues.Create(
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+.,:/="
    );

    public IEnumerable<Block> Of(Problem problem)
    {
        var sentences = problem.Complaints?.Select(Sentence) ?? [problem.Detail];
        return sentences.Select(sentence => Block.Result($"Error: {sentence}")).Concat(Of(problem.Suggestions));
    }

    public IEnumerable<Block> Of(WarningResponse doubt) =>
        Of(doubt.Suggestions).Prepend(Block.Warning($"Check how the file was read. {doubt.Message}"));

    public static Block OfReplaced(string flag) =>
        Block.Warning($"{flag} is given more than once, with different values. Only the last one counts.");

    private static string Quoted(string value)
    {
        if (value.Length > 0 && !value.AsSpan().ContainsAnyExcept(SafeInShell))
            return value;
        return OperatingSystem.IsWindows() ? $"\"{value.Replace("\"", "\"\"")}\"" : $"'{value.Replace("'", @"'\''")}'";
    }

    private IEnumerable<Block> Of(IReadOnlyList<SuggestionResponse>? suggestions)
    {
        if (suggestions is null or [])
            yield break;
        string[] flags = [.. suggestions.Select(one => string.Join(' ', one.Parameters.Select(AsFlag)))];
        var width = flags.Max(one => one.Length);
        yield return Block.Paragraph("Add one of these to the command:");
        yield return Block.List(suggestions.Select((one, i) => $"{flags[i].PadRight(width)}  # {one.Description}"));
    }

    // After a space, a value that starts with - could be taken for a flag.
    private string AsFlag(KeyValuePair<string, string> parameter) =>
        $"{flagFor(parameter.Key)}{(parameter.Value.StartsWith('-') ? '=' : ' ')}{Quoted(parameter.Value)}";

    private string Sentence(Complaint complaint) =>
        flagFor(complaint.Key) is { } flag ? (complaint with { Key = flag }).Sentence : complaint.Sentence;
}
