using System.CommandLine;

namespace CommonMean.Api.Commands.Flags;

/// <summary>What the parser would take in silence, though the user meant something else.</summary>
internal static class Arguments
{
    private const string EndOfFlags = "--";

    /// <summary>The parser would give --methods= the next argument as its value.</summary>
    public static string[] WithEmptyValues(string[] args) =>
        [.. args.SelectMany(arg => IsEmptyFlag(arg) ? [arg[..^1], ""] : new[] { arg })];

    /// <summary>The parser would take --strict in --unit --strict for the unit.</summary>
    public static IEnumerable<string> MissingValues(string[] args, Command verb)
    {
        var takingValues = verb.Options.Where(flag => flag.Arity.MinimumNumberOfValues > 0).Select(flag => flag.Name);
        var names = takingValues.ToHashSet();
        return args.TakeWhile(arg => arg != EndOfFlags)
            .Zip(args.Skip(1), (flag, next) => (Flag: flag, Next: next))
            .Where(pair => names.Contains(pair.Flag) && pair.Next is ['-', '-', _, ..])
            .Select(pair =>
                $"{pair.Flag} needs a value after it. If '{pair.Next}' is the value, write {pair.Flag}={pair.Next}."
            );
    }

    private static bool IsEmptyFlag(string arg) => arg is ['-', '-', ..] && arg.IndexOf('=') == arg.Length - 1;
}
