using System.CommandLine;
using System.CommandLine.Help;
using System.Runtime.InteropServices;
using System.Text;
using CommonMean.Api.Commands.Flags;
using CommonMean.Api.Commands.Terminal;
using CommonMean.Api.Hosting;
using CommonMean.Reports.Printing;
using CommonMean.Reports.Registry;

namespace CommonMean.Api.Commands;

/// <summary>The verbs of the command <c>commonmean</c>.</summary>
internal static class CommandLine
{
    private const string Name = "commonmean";
    private const string HelpAll = "--help-all";
    private const string Serve = "serve";
    private const string Description =
        "Combines measurements of one quantity, x ± s, into a common mean with an honest uncertainty. "
        + "With no verb it starts the web service.";

    private static readonly string[] HelpFlags = ["--help", HelpAll, "-h", "-?"];

    /// <summary>The settings to start the service with; or null if the arguments ask for something else.</summary>
    public static string[]? ServiceArguments(string[] args)
    {
        if (Array.Exists(args, HelpFlags.Contains) || args is ["--version"])
            return null;
        if (args is [Serve, .. var settings])
            return settings;

        // A setting is written as --name value, /name value or name=value.
        var startsWithSetting = args is [var first, ..] && (first is ['-' or '/', ..] || first.Contains('='));
        return args is [] || startsWithSetting ? args : null;
    }

    public static async Task<int> RunAsync(string[] args)
    {
        WarmUp.BeginForCommand();
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        var root = Root(args[0]);

        // A label or a file name may start with @.
        var configuration = new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false };
        var parsed = root.Parse(Arguments.WithEmptyValues(args), configuration);
        var errors = Arguments.MissingValues(args, parsed.CommandResult.Command).ToList();
        errors.AddRange(parsed.Errors.Select(error => error.Message));
        if (errors.Count == 0)
            return await InvokeAsync(parsed);

        var verb = parsed.CommandResult.Command == root ? Name : $"{Name} {parsed.CommandResult.Command.Name}";
        foreach (var error in errors)
            await Console.Error.WriteLineAsync($"Error: {PlainText.Harmless(error)}");
        await Console.Error.WriteLineAsync($"Run '{verb} --help' to see the flags and some examples.");
        return ExitStatus.Refused;
    }

    // System.CommandLine listens for signals only once the verb first waits, which may be never.
    private static async Task<int> InvokeAsync(ParseResult parsed)
    {
        // A signal cancels the work, which removes its unfinished files, and then ends the process as usual.
        using var interruption = new CancellationTokenSource();
        using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, _ => interruption.Cancel());
        using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, _ => interruption.Cancel());
        using var onHangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, _ => interruption.Cancel());
        var configuration = new InvocationConfiguration
        {
            EnableDefaultExceptionHandler = false,
            ProcessTerminationTimeout = null,
        };
        return await parsed.InvokeAsync(configuration, interruption.Token);
    }

    private static Command Root(string firstArgument)
    {
        var root = new Command(Name, Description)
        {
            WithExamples(new HelpOption(), showsAll: false),
            WithExamples(new HelpOption(HelpAll) { Description = "After a verb: show every flag" }, showsAll: true),
            new VersionOption(),
        };

        // Making the flags of every verb would slow the start.
        var asked = QuestionViews.All.FirstOrDefault(view => view.Manual.Verbs.Contains(firstArgument));
        foreach (var view in asked is null ? QuestionViews.All : [asked])
            root.Add(new SetCommand(view));
        root.Add(new MethodsCommand());
        root.Add(
            new Command(Serve, $"Start the web service, with its page, at {ServiceHost.DefaultUrl} or at --urls.")
        );
        return root;
    }

    private static HelpOption WithExamples(HelpOption flag, bool showsAll)
    {
        flag.Action = new HelpWithExamples((HelpAction)flag.Action!, showsAll);
        return flag;
    }
}
