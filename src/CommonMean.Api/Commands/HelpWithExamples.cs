using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace CommonMean.Api.Commands;

/// <summary>Shows a verb's examples before its long list of flags.</summary>
internal sealed class HelpWithExamples(HelpAction usual) : SynchronousCommandLineAction
{
    private const string Exit =
        "Exit status: 0 if all went well, 1 if some sets failed, 2 if the input or a flag was refused.";

    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        var output = parseResult.InvocationConfiguration.Output;
        output.WriteLine("Examples:");
        foreach (var (purpose, command) in ExamplesOf(parseResult.CommandResult.Command.Name))
            output.WriteLine($"  # {purpose}\n  commonmean {command}\n");
        var status = usual.Invoke(parseResult);
        output.WriteLine(Exit);
        return status;
    }

    private static (string Purpose, string Command)[] ExamplesOf(string verb) =>
        verb switch
        {
            "analyze" =>
            [
                ("The common mean of a spreadsheet", "analyze results.xlsx"),
                (
                    "Allow for hidden scatter, and write a report",
                    "analyze results.csv --headline fiducial --report report.html"
                ),
                (
                    "Name the columns, whose uncertainties are given with k = 2",
                    "analyze results.csv --value mass --uncertainty U --coverage-factor 2"
                ),
                (
                    "One row of CSV for each group",
                    "analyze stars.csv --group star --methods= --format csv --output means.csv"
                ),
            ],
            "outliers" =>
            [
                ("Which measurements disagree, at the 95% level", "outliers results.csv --consistency-level 0.95"),
            ],
            "equivalence" =>
            [
                ("Each laboratory against the weighted mean", "equivalence results.csv"),
                (
                    "Allow for hidden scatter, and draw the graph",
                    "equivalence results.csv --reference derSimonianLaird --plot doe.svg"
                ),
            ],
            "proficiency" =>
            [
                ("Scores for results that have no uncertainties", "proficiency round.csv --unweighted"),
                (
                    "Scores against a known value",
                    "proficiency round.csv --assigned-value 10 --assigned-uncertainty 0.1 --sigma 0.5"
                ),
            ],
            "coverage" =>
            [
                (
                    "How often two intervals hold the true value",
                    "coverage results.csv --methods combined,fiducial --tau 0,1,3"
                ),
            ],
            "methods" => [("Every method with its citation", "methods --format json")],
            "serve" =>
            [
                (
                    "Listen on another port, with a key",
                    "serve --urls http://localhost:8080 --CommonMean:ApiKeys=secret"
                ),
            ],
            _ =>
            [
                ("The common mean of a spreadsheet", "analyze results.xlsx"),
                ("The flags of a verb, with more examples", "analyze --help"),
            ],
        };
}
