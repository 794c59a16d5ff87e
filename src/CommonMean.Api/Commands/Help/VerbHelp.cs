using System.CommandLine;
using System.Text;
using CommonMean.Api.Commands.Flags;
using CommonMean.Api.Commands.Printing;
using CommonMean.Reports.Printing;
using CommonMean.Reports.Views;

namespace CommonMean.Api.Commands.Help;

/// <summary>The help of a verb that takes sets. The parser's own help has no groups.</summary>
internal sealed class VerbHelp(View view, SetFlags flags, FlagHelp members)
{
    private const int NameWidth = 30;
    private const int LineLength = 100;

    private readonly string verb = view.Manual.Verbs[0];
    private readonly ProblemText wording = new(flags) { IsAboutTable = true };

    /// <param name="showsAll">Whether to list every flag, and not only those that most people need.</param>
    public string Text(bool showsAll)
    {
        var text = new StringBuilder($"{view.Manual.Summary}.\n\nUsage:\n  commonmean {verb} <file>... [flags]\n\n");
        AddEntry(text, "<file>", flags.Input.Description!);
        text.Append("\nExamples:\n");
        foreach (var (purpose, arguments) in view.Manual.Examples)
            text.Append(Invariant($"  # {purpose}\n  commonmean {verb} {arguments}\n\n"));

        foreach (var (title, listed) in flags.Groups(showsAll).Where(group => group.Flags.Length > 0))
        {
            text.Append(Invariant($"{title}:\n"));
            foreach (var flag in listed)
                AddEntry(text, Usage(flag), Describe(flag));
            text.Append('\n');
        }

        if (!showsAll)
            text.Append(Invariant($"'commonmean {verb} --help-all' lists every flag.\n"));
        return text.ToString();
    }

    private static string Usage(Option flag) =>
        flag is Option<bool> ? flag.Name : $"{flag.Name} <{flag.HelpName ?? "…"}>";

    private static void AddEntry(StringBuilder text, string name, string description)
    {
        var lines = PlainText.Wrapped(description, LineLength - NameWidth - 2);
        var fitsBeside = name.Length < NameWidth;
        if (!fitsBeside)
            text.Append(Invariant($"  {name}\n"));
        foreach (var (index, line) in lines.Index())
            text.Append(Invariant($"  {(index == 0 && fitsBeside ? name : ""), -NameWidth}{line}\n"));
    }

    private string Describe(Option flag) =>
        flags.MemberOf(flag) is { } member ? wording.NamingFlags(members.Describe(member)) : flag.Description!;
}
