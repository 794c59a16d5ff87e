using System.Text.RegularExpressions;
using CommonMean.Tables.Markup;

namespace CommonMean.Tables.Sources.Tex;

/// <summary>A command or column type that the document defines.</summary>
/// <param name="Body">What it stands for, with #1 and so on for its arguments.</param>
/// <param name="Arguments">Their number.</param>
/// <param name="Default">If the first is optional, its default.</param>
internal sealed partial record TexMacro(string Body, int Arguments = 0, string? Default = null)
{
    /// <summary>Whether its body is not to be expanded further.</summary>
    public bool IsFinal { get; init; }

    /// <summary>Takes what follows the name in \newcommand: [arguments][default]{body}.</summary>
    public static TexMacro Parse(TexScanner scanner)
    {
        var count = scanner.TakeOption()?.Trim() is [>= '1' and <= '9' and var digit] ? digit - '0' : 0;
        var standard = scanner.TakeOption();
        return new(scanner.TakeArgument(), count, standard);
    }

    /// <summary>Its body with the arguments that follow. A body that repeats them is counted as it grows.</summary>
    public string Expand(Func<TexScanner> source, Expansion expansion)
    {
        // Each use costs a little, even if it gives nothing.
        const int CostOfUse = 8;
        expansion.Add(Body.Length + CostOfUse);
        var given = new string[Arguments];
        for (var i = 0; i < given.Length; i++)
            given[i] = i == 0 && Default is not null ? source().TakeOption() ?? Default : source().TakeArgument();
        return given.Length == 0 ? Body : Placeholder().Replace(Body, Fill);

        string Fill(Match placeholder)
        {
            var argument = given.ElementAtOrDefault(placeholder.Value[^1] - '1') ?? placeholder.Value;
            expansion.Add(argument.Length);

            // A command's name must not run into the letters after it.
            var before = placeholder.Groups["command"].Success ? $"{placeholder.Groups["command"]} " : "";
            return before + argument + (EndsInCommand().IsMatch(argument) ? " " : "");
        }
    }

    [GeneratedRegex(@"(?<command>\\(?>[a-zA-Z]+))?#[1-9]")]
    private static partial Regex Placeholder();

    [GeneratedRegex(@"\\[a-zA-Z]+\z", RegexOptions.RightToLeft)]
    private static partial Regex EndsInCommand();
}
