using System.Collections.Frozen;
using CommonMean.Tables.Markup;

namespace CommonMean.Tables.Sources.Tex;

/// <summary>
/// Follows \if…\else…\fi where the outcome is plain, as it is for \iffalse and the switches of \newif.
/// </summary>
internal sealed class TexConditionals
{
    private static readonly FrozenSet<string> Undecided = FrozenSet.Create(
        (
            "if ifx ifnum ifdim ifodd ifcase ifcat ifvmode ifhmode ifinner ifvoid ifhbox ifvbox ifeof ifdefined "
            + "ifcsname ifpdf ifxetex ifluatex"
        ).Split(' ')
    );

    // A macro that asks for the mode shows the same in both.
    private readonly Dictionary<string, bool> switches = new()
    {
        ["iftrue"] = true,
        ["iffalse"] = false,
        ["ifmmode"] = true,
    };

    // For each open conditional, whether it was decided.
    private readonly Stack<bool> open = [];

    /// <summary>
    /// Whether commands that were not followed leave a conditional open, or close one from elsewhere.
    /// </summary>
    public static bool AreUnbalanced(IEnumerable<string> commands) =>
        commands.Sum(command =>
            command == @"\fi" ? -1
            : Undecided.Contains(command[1..]) ? 1
            : 0
        ) != 0;

    /// <summary>Whether the command was dealt with. A branch that is not typeset is then passed over.</summary>
    public bool Follow(string name, TexScanner scanner)
    {
        if (name == "newif")
            switches[scanner.TakeArgument().Trim('\\', ' ', '\r', '\n')] = false;
        else if (name is "else" or "fi")
            return End(name, scanner);
        else if (Outcome(name, scanner) is { } holds)
        {
            if (holds || SkipBranch(scanner, stopsAtElse: true))
                open.Push(true);
        }
        else if (Undecided.Contains(name))
        {
            open.Push(false);
            return false;
        }
        else
            return TrySet(name, "true") || TrySet(name, "false");
        return true;
    }

    // \if0 is another way to write \iffalse.
    private bool? Outcome(string name, TexScanner scanner) =>
        switches.TryGetValue(name, out var holds) ? holds
        : name == "if" && scanner.Rest is ['0', not '0', ..] ? false
        : null;

    private bool TrySet(string name, string setting)
    {
        if (!name.EndsWith(setting, StringComparison.Ordinal) || !switches.ContainsKey($"if{name[..^setting.Length]}"))
            return false;
        switches[$"if{name[..^setting.Length]}"] = setting == "true";
        return true;
    }

    private bool End(string name, TexScanner scanner)
    {
        if (!open.TryPeek(out var wasDecided))
            return false;
        if (name == "fi" || wasDecided)
            open.Pop();
        if (name == "else" && wasDecided)
            SkipBranch(scanner, stopsAtElse: false);
        return wasDecided;
    }

    // Gives whether it stopped at an \else.
    private bool SkipBranch(TexScanner scanner, bool stopsAtElse)
    {
        var depth = 0;
        while (scanner.Rest.IndexOf('\\') is >= 0 and var distance)
        {
            scanner.Position += distance;
            var name = scanner.TakeCommand();
            if (depth == 0 && (name == "fi" || (name == "else" && stopsAtElse)))
                return name == "else";
            if (name == "fi")
                depth--;
            else if (switches.ContainsKey(name) || Undecided.Contains(name))
                depth++;
        }

        throw LatexTables.Unclosed(@"an \if");
    }
}
