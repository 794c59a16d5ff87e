using System.Buffers;
using System.Text.RegularExpressions;
using CommonMean.Api.Commands.Flags;
using CommonMean.Application.Problems;
using CommonMean.Application.Sets;
using CommonMean.Reports.Blocks;

namespace CommonMean.Api.Commands.Printing;

/// <summary>Words problems and doubts for a terminal: a parameter is a flag, and a suggestion is flags to paste.</summary>
internal sealed partial class ProblemText(SetFlags flags)
{
    private static readonly SearchValues<char> SafeInShell = SearchValues.Create(
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+.,:/="
    );

    /// <summary>Whether the input is a table. In JSON, a name such as coverageFactor is a measurement's member.</summary>
    public bool IsAboutTable { get; set; }

    public IEnumerable<Block> Of(Problem problem)
    {
        var sentences = problem.Complaints?.Select(Sentence) ?? [NamingFlags(problem.Detail)];
        return sentences.Select(sentence => Block.Result("Error", sentence)).Concat(Of(problem.Suggestions));
    }

    public IEnumerable<Block> Of(WarningResponse doubt) =>
        Of(doubt.Suggestions).Prepend(Block.Warning($"Check how the file was read. {NamingFlags(doubt.Message)}"));

    public Block NamingFlags(Block block) =>
        block.Kind is "warning" or "note" ? block with { Text = NamingFlags(block.Text) } : block;

    /// <summary>The message with a flag for each option or parameter that it names.</summary>
    public string NamingFlags(string message) =>
        ParameterName().Replace(message, found => found.Groups["name"].Success ? FlagOr(found.Value) : found.Value);

    private static string Quoted(string value)
    {
        if (value.Length > 0 && !value.AsSpan().ContainsAnyExcept(SafeInShell))
            return value;
        return OperatingSystem.IsWindows() ? $"\"{value.Replace("\"", "\"\"")}\"" : $"'{value.Replace("'", @"'\''")}'";
    }

    // Users' text stands in quotes, and stays. A name that is an ordinary word counts only where it is plainly a name.
    [GeneratedRegex(
        """
            (?<!\w)'[^']*' | “[^”]*” | "[^"]*"
            | (?<![\w=-])(?<name> [a-z]+[A-Z]\w* | [a-z]+(?==) )
            | (?<=(?:^|[.,:]\ |or\ |and\ )[Ss]et\ |\ option\ |\ parameter\ ) (?<name>[a-z]+)\b
            | (?<=[Ll]eave\ ) (?<name>[a-z]+) (?=\ out)
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex ParameterName();

    private string FlagOr(string name) => flags.FlagFor(name, IsAboutTable) ?? name;

    private IEnumerable<Block> Of(IReadOnlyList<SuggestionResponse>? suggestions)
    {
        if (suggestions is null or [])
            yield break;
        string[] lines = [.. suggestions.Select(one => string.Join(' ', one.Parameters.Select(AsFlag)))];
        var width = lines.Max(one => one.Length);
        yield return Block.Paragraph("Add one of these to the command:");
        yield return Block.List(suggestions.Select((one, i) => $"{lines[i].PadRight(width)}  # {one.Description}"));
    }

    // After a space, a value that starts with - could be taken for a flag.
    private string AsFlag(KeyValuePair<string, string> parameter) =>
        $"{FlagOr(parameter.Key)}{(parameter.Value.StartsWith('-') ? '=' : ' ')}{Quoted(parameter.Value)}";

    // A fault in the members of JSON lists names of members.
    private string Sentence(Complaint complaint)
    {
        var isAboutMembers = complaint.Code is FaultCodes.UnknownName or FaultCodes.BadJson;
        if (isAboutMembers)
            return complaint.Sentence;
        var key = complaint.KeyIsPath ? flags.FlagAt(complaint.Key, IsAboutTable) : null;
        return (complaint with { Key = key ?? complaint.Key, Message = NamingFlags(complaint.Message) }).Sentence;
    }
}
