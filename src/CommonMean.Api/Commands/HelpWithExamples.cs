using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using CommonMean.Api.Commands.Help;
using CommonMean.Api.Commands.Terminal;
using CommonMean.Api.Configuration;

namespace CommonMean.Api.Commands;

/// <summary>Shows the help of the command or of a verb, with examples.</summary>
internal sealed class HelpWithExamples(HelpAction usual, bool showsAll) : SynchronousCommandLineAction
{
    private const string Exit =
        "Exit status: 0 if all went well, 1 if some sets failed, 2 if the input or a flag was refused.";

    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        var output = parseResult.InvocationConfiguration.Output;
        if (parseResult.CommandResult.Command is SetCommand verb)
        {
            var members = new FlagHelp(CommandServices.Create(new LimitSettings()));
            output.Write(new VerbHelp(verb.View, verb.Flags, members).Text(showsAll));
        }
        else
        {
            output.WriteLine("Examples:");
            foreach (var (purpose, command) in ExamplesOf(parseResult.CommandResult.Command.Name))
                output.WriteLine($"  # {purpose}\n  commonmean {command}\n");
            usual.Invoke(parseResult);
        }

        output.WriteLine(Exit);
        return ExitStatus.Success;
    }

    private static (string Purpose, string Command)[] ExamplesOf(string verb) =>
        verb switch
        {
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
