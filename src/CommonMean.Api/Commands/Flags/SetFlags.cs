using System.CommandLine;
using System.CommandLine.Parsing;
using System.Reflection;
using CommonMean.Application.Files;
using CommonMean.Application.Report;

namespace CommonMean.Api.Commands.Flags;

using Given = (string Name, string[] Values)[];

/// <summary>What the flags of a verb say. Options and parameters are still text.</summary>
internal sealed record GivenFlags(string Input, OutputFormat Format, Given Options, Given Table, Given Figure)
{
    public string? Output { get; init; }

    public string? Plot { get; init; }

    public string? Report { get; init; }

    public string? Title { get; init; }

    /// <summary>The value of --coverage-factor, under a verb where that name has two meanings.</summary>
    public string? UnclearFactor { get; init; }
}

/// <summary>The flags of a verb that takes sets.</summary>
internal sealed class SetFlags
{
    public const string Factor = "--coverage-factor";
    public const string TableFactor = "--table-coverage-factor";
    public const string ResultFactor = "--result-coverage-factor";

    private readonly Argument<string> input = new("file")
    {
        Description = "A spreadsheet or table, a set in JSON, or a batch of sets. Give - to read standard input.",
    };

    private readonly Option<string> output = FileFlag("--output", "Write the answer to this file.");
    private readonly Option<string> plot = FileFlag("--plot", "Draw the figure of the one set, as SVG.", ".svg");
    private readonly Option<string> report = FileFlag(
        "--report",
        "Write a report: HTML, or LaTeX if the name ends in .tex.",
        ".html",
        ".htm",
        ".tex"
    );
    private readonly Option<string> title = new("--title") { Description = "The title of the report.", HelpName = "…" };
    private readonly Option<string>? unclearFactor;
    private readonly FormatFlag format;
    private readonly MemberFlags options;
    private readonly MemberFlags table;
    private readonly MemberFlags figure;

    public SetFlags(Type optionsType, bool hasCsv, FlagHelp? help)
    {
        // Equivalence has an option with the name of a table parameter. Mixing them up would change the result.
        var hasTwoFactors = optionsType.GetProperty(nameof(TableQuery.CoverageFactor)) is not null;
        if (hasTwoFactors)
            unclearFactor = new(Factor)
            {
                Description = $"For JSON input, the same as {ResultFactor}.",
                HelpName = "…",
            };

        var ofTable = typeof(TableQuery).GetProperties(
            BindingFlags.DeclaredOnly | BindingFlags.Public | BindingFlags.Instance
        );
        format = new FormatFlag(hasCsv);
        options = new MemberFlags(optionsType.GetProperties(), help, member => Clashes(member) ? "Result" : "");
        table = new MemberFlags(ofTable, help, member => Clashes(member) ? "Table" : "");
        figure = new MemberFlags(typeof(PlotQuery).GetProperties(), help, _ => "Plot");
        input.Validators.Add(RefuseUnknownFlag);

        bool Clashes(PropertyInfo member) => hasTwoFactors && member.Name == nameof(TableQuery.CoverageFactor);
    }

    public void AddTo(Command verb)
    {
        Option?[] flags =
        [
            format,
            output,
            report,
            title,
            plot,
            .. figure.ByMember.Values,
            .. options.ByMember.Values,
            unclearFactor,
            .. table.ByMember.Values,
        ];
        verb.Add(input);
        foreach (var flag in flags.OfType<Option>())
            verb.Add(flag);
    }

    public GivenFlags ReadFrom(ParseResult parsed) =>
        new(
            parsed.GetRequiredValue(input),
            format.ChoiceIn(parsed),
            options.GivenIn(parsed),
            table.GivenIn(parsed),
            figure.GivenIn(parsed)
        )
        {
            Output = parsed.GetValue(output) is var path and not "-" ? path : null,
            Plot = parsed.GetValue(plot),
            Report = parsed.GetValue(report),
            Title = parsed.GetValue(title),
            UnclearFactor = unclearFactor is null ? null : parsed.GetValue(unclearFactor),
        };

    public IEnumerable<string> ReplacedIn(ParseResult parsed) =>
        new[] { options, table, figure }.SelectMany(flags => flags.ReplacedIn(parsed));

    /// <summary>The flag for a place such as skipRows or options.headline; or null if it has none.</summary>
    public string? FlagFor(string place)
    {
        const string InOptions = "options.";
        var path = place.Split('[')[0];
        if (path.StartsWith(InOptions, StringComparison.Ordinal))
            return options.ByMember.GetValueOrDefault(path[InOptions.Length..])?.Name;
        MemberFlags[] all = [table, options, figure];
        return all.Select(flags => flags.ByMember.GetValueOrDefault(path)?.Name)
            .FirstOrDefault(name => name is not null);
    }

    private static void RefuseUnknownFlag(ArgumentResult result)
    {
        if (result.Tokens is [{ Value: ['-', _, ..] and var flag }])
            result.AddError($"'{flag}' is not a flag of this verb. If it is a file, write ./ before it.");
    }

    private static Option<string> FileFlag(string name, string description, params string[] endings)
    {
        var flag = new Option<string>(name) { Description = description, HelpName = "file" };
        flag.Validators.Add(result =>
        {
            if (result.Tokens is [var file] && FaultOf(file.Value, endings) is { } fault)
                result.AddError($"{name} {fault}");
        });
        return flag;
    }

    // A file named figure.png that holds SVG would only fail later, in another program.
    private static string? FaultOf(string path, string[] endings)
    {
        if (path is "")
            return "needs the name of a file after it.";
        var ending = Path.GetExtension(path).ToLowerInvariant();
        var fits = endings.Length == 0 || ending.Length == 0 || endings.Contains(ending);
        return fits ? null : $"cannot write {ending}. Give a name that ends in {string.Join(" or ", endings)}.";
    }
}
