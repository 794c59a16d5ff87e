using System.CommandLine;
using CommonMean.Api.Commands.Flags;
using CommonMean.Api.Commands.Input;
using CommonMean.Api.Commands.Questions;
using CommonMean.Api.Commands.Terminal;
using CommonMean.Application;
using CommonMean.Application.Problems;
using CommonMean.Application.Questions.Means;

namespace CommonMean.Api.Commands;

/// <summary>A verb that asks one question of each set in a file.</summary>
internal sealed class SetCommand : Command
{
    private readonly Question question;
    private readonly SetFlags flags;

    public SetCommand(Question question, FlagHelp? help)
        : base(question.Verb, question.Description)
    {
        this.question = question;
        flags = new SetFlags(question.OptionsType, question.HasCsv, help);
        flags.AddTo(this);
        if (question.OptionsType == typeof(AnalysisOptionsRequest))
            Aliases.Add("analyse");
        SetAction(RunAsync);
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var problems = new ProblemText(flags.FlagFor);
        Printer.Complain(flags.ReplacedIn(parsed).Select(ProblemText.OfReplaced));
        try
        {
            return await AnswerAsync(flags.ReadFrom(parsed), problems, cancellation);
        }
        catch (ProblemException refusal)
        {
            Printer.Complain(problems.Of(refusal.Problem));
            return ExitStatus.Refused;
        }
        catch (OperationCanceledException)
        {
            return ExitStatus.Interrupted;
        }
        catch (Exception exception)
            when (exception is IOException or UnauthorizedAccessException or Tables.ScratchFullException)
        {
            Printer.Complain(
                problems.Of(Refusal.Of($"A file could not be read or written. {exception.Message}").Problem)
            );
            return ExitStatus.Refused;
        }
    }

    private async Task<int> AnswerAsync(GivenFlags given, ProblemText problems, CancellationToken cancellation)
    {
        var services = CommandServices.Create(CommandServices.Limits());
        var parameters = new Parameters(given, question.OptionsType, services);
        using var files = new OutputFiles([given.Input], cancellation);
        var output = files.Begin(given.Output) ?? files.BeginStandardOutput();
        var plot = files.Begin(given.Plot);
        var report = files.Begin(given.Report);

        using var input = new InputFile(given.Input, services, cancellation);
        parameters.RequireFit(input.Kind);
        using var printer = new Printer(output, given.Format, problems);
        var job = new Job(input, parameters, printer, services, Work.Unlimited(cancellation));

        // These come first, so that nothing is printed if one of them is refused.
        plot?.Write(question.Plot(job));
        report?.Write(question.Report(job));
        try
        {
            await question.AnswerAsync(job);
            printer.Finish();
        }
        catch (ReaderGoneException)
        {
            // The reader has what it wanted, and the files are whole.
        }

        files.Commit();
        return printer.FailedSets > 0 ? ExitStatus.SomeSetsFailed : ExitStatus.Success;
    }
}
