using System.CommandLine;
using System.CommandLine.Parsing;
using System.Reflection;
using CommonMean.Api.Commands.Terminal;
using CommonMean.Application.Files;
using CommonMean.Application.Problems;
using CommonMean.Application.Questions.Means;
using CommonMean.Application.Reading;
using CommonMean.Application.Report;
using CommonMean.Application.Validation;
using CommonMean.Reports.Views;

namespace CommonMean.Api.Commands.Flags;

/// <summary>The flags of a verb that takes sets.</summary>
internal sealed class SetFlags
{
    public const string Factor = "--coverage-factor";
    public const string TableFactor = "--table-coverage-factor";
    public const string ResultFactor = "--result-coverage-factor";

    private const string FactorMember = "coverageFactor";

    private static readonly string[] MainTableFlags =
    [
        "value",
        "uncertainty",
        "group",
        "exclude",
        FactorMember,
        "strict",
    ];

    private readonly View view;
    private readonly Option<string> output = FileFlag("--output", "Write the answer to this file.");
    private readonly Option<string> plot = FileFlag("--plot", "Draw the figure of the one set, as SVG.", ".svg");
    private readonly Option<string> report = FileFlag(
        "--report",
        "Write a report: HTML, or LaTeX if the name ends in .tex.",
        ".html",
        ".htm",
        ".tex"
    );
    private readonly Option<string> title = new("--title") { Description = "The title of the report." };
    private readonly Option<string>? unclearFactor;
    private readonly FormatFlag format = new(hasCsv: true);
    private readonly MemberFlags options;
    private readonly MemberFlags table;
    private readonly MemberFlags figure = new(typeof(PlotQuery), member => $"plot-{member}");
    private readonly MemberFlags csv;

    public SetFlags(View view)
    {
        this.view = view;
        var names = TableParameterNames.Beside(view.Question.OptionsType);
        options = new(view.Question.OptionsType, names.OfOption);
        table = new(typeof(TableQuery), names.OfTable);
        csv = new(view.NewCsvQuery().GetType(), member => member);
        if (names.Ambiguous.Contains(FactorMember))
            unclearFactor = new(Factor) { Description = $"For JSON input, the same as {ResultFactor}." };
        Input.Validators.Add(RefuseUnknownFlag);
    }

    public Argument<string[]> Input { get; } =
        new("file")
        {
            Description =
                "A spreadsheet or table, a set in JSON, or a batch of sets. Give - to read standard input. "
                + "The rows of several tables are pooled.",
            Arity = ArgumentArity.OneOrMore,
        };

    private MemberFlags[] OfMembers => [options, table, figure, csv];

    /// <summary>The flags under their headings: all of them, or those that most people need.</summary>
    public (string Title, Option[] Flags)[] Groups(bool all)
    {
        Option[] ofOutput = [format, output, report, plot];
        Option[] ofFactor = unclearFactor is null ? [] : [unclearFactor];
        return
        [
            ("Reading a table", Listed(table, [.. view.Manual.MainColumns, .. MainTableFlags])),
            ("What to compute", [.. Listed(options, view.Manual.MainOptions), .. all ? ofFactor : []]),
            ("Output", all ? [.. ofOutput, title, .. Listed(csv)] : ofOutput),
            ("The figure", Listed(figure)),
        ];

        Option[] Listed(MemberFlags flags, params string[] main) =>
            [.. (all ? flags.ByMember.Keys : main.AsEnumerable()).Select(member => flags.ByMember[member].Flag)];
    }

    public void AddTo(Command verb)
    {
        verb.Add(Input);
        foreach (var flag in Groups(all: true).SelectMany(group => group.Flags))
            verb.Add(flag);
    }

    /// <exception cref="ProblemException">A flag is wrong, or would have no effect.</exception>
    public GivenFlags ReadFrom(ParseResult parsed, QueryReader reader)
    {
        var k = unclearFactor is null ? null : parsed.GetValue(unclearFactor);
        GivenParameter[] factor = k is null ? [] : [new(ResultFactor, [k])];
        var members = options.GivenIn(parsed).Concat(factor.Select(_ => options.ByMember[FactorMember]));
        var rows = csv.ReadInto(view.NewCsvQuery(), parsed, reader);
        var given = new GivenFlags
        {
            Inputs = parsed.GetRequiredValue(Input),
            Format = format.ChoiceIn(parsed, rows.Rows() is null ? OutputFormat.Text : OutputFormat.Csv),
            Options = options.ReadInto(view.Question.NewOptions(), parsed, reader, factor),
            OptionMembers = [.. members.Select(one => one.Member)],
            Table = table.ReadInto(new TableQuery(), parsed, reader),
            TableFlags = [.. table.GivenIn(parsed).Select(one => one.Flag.Name)],
            Csv = rows,
            Figure = figure.GivenIn(parsed) is [] ? null : figure.ReadInto(new PlotQuery(), parsed, reader),
            Output = parsed.GetValue(output) is var path and not FileNames.Standard ? path : null,
            Plot = parsed.GetValue(plot),
            Report = parsed.GetValue(report),
            Title = parsed.GetValue(title),
            UnclearFactor = k,
        };
        RefuseIdleFlags(given);
        return given;
    }

    /// <summary>What to say about flags that are taken, but have no effect.</summary>
    public IEnumerable<string> RemarksOn(ParseResult parsed)
    {
        foreach (var flag in OfMembers.SelectMany(flags => flags.ReplacedIn(parsed)))
            yield return $"{flag} is given more than once, with different values. Only the last one counts.";
        var ending = Path.GetExtension(parsed.GetValue(output))?.TrimStart('.').ToLowerInvariant();
        var getsText = parsed.GetValue(format) is null && csv.GivenIn(parsed) is [];
        if (getsText && ending is ("csv" or "json" or "parquet"))
            yield return $"The file of --output gets text for people, whatever its name. Add --format {ending}.";
        var unused = view.Manual.UnusedInPlot.Select(member => figure.ByMember[member]);
        foreach (var one in figure.GivenIn(parsed).Intersect(unused))
            yield return $"{one.Flag.Name} has no effect on the figure of this verb.";
    }

    public PropertyInfo? MemberOf(Option flag) =>
        OfMembers.SelectMany(flags => flags.ByMember.Values).FirstOrDefault(one => one.Flag == flag)?.Member;

    /// <summary>The flag for an option, or for a table's parameter if the input is one. Null if there is none.</summary>
    public string? FlagFor(string name, bool isAboutTable)
    {
        if (isAboutTable)
            return table.NameOf(name) ?? options.NameOf(name);

        // A message about JSON may mean the measurement's member of that name.
        return table.NameOf(name) is null ? options.NameOf(name) : null;
    }

    /// <summary>The flag for a place such as skipRows or options.headline; or null if it has none.</summary>
    public string? FlagAt(string place, bool isAboutTable)
    {
        const string InOptions = "options.";
        var path = place.Split('[')[0];
        if (path.StartsWith(InOptions, StringComparison.Ordinal))
            return options.NameOf(path[InOptions.Length..]);
        return (isAboutTable ? FlagFor(path, isAboutTable) : null) ?? figure.NameOf(path);
    }

    private void RefuseIdleFlags(GivenFlags given)
    {
        var reportDrawsIt = given.Report is not null && view.Question is AnalysisQuestion;
        if (given.Figure is not null && given.Plot is null && !reportDrawsIt)
            throw Refusal.Of("The flags that start with --plot- need a figure. Add --plot FILE.");
        if (given.Title is not null && given.Report is null)
            throw Refusal.Of("--title needs a report. Add --report FILE.");
        if (given.Csv.Rows() is not null && !given.WantsRows)
            throw Refusal.Of("--csv-rows is for an answer as CSV or Parquet. Give --format csv or --format parquet.");
    }

    private void RefuseUnknownFlag(ArgumentResult result)
    {
        foreach (var flag in result.Tokens.Select(token => token.Value).Where(text => text is ['-', _, ..]))
        {
            var remedy = FlagFor(flag.TrimStart('-').Split('=')[0], isAboutTable: true) is { } meant
                ? $"Write {meant}."
                : "If it is a file, write ./ before it.";
            result.AddError($"'{flag}' is not a flag of this verb. {remedy}");
        }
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
