using System.CommandLine;
using CommonMean.Api.Commands.Flags;
using CommonMean.Api.Commands.Input;
using CommonMean.Api.Commands.Printing;
using CommonMean.Api.Commands.Terminal;
using CommonMean.Application;
using CommonMean.Application.Problems;
using CommonMean.Application.Report;
using CommonMean.Application.Validation;
using CommonMean.Reports.Blocks;
using CommonMean.Reports.Views;

namespace CommonMean.Api.Commands;

/// <summary>A verb that asks one question of each set in a file.</summary>
internal sealed class SetCommand : Command
{
    public SetCommand(View view)
        : base(view.Manual.Verbs[0], $"{view.Manual.Summary}.")
    {
        View = view;
        Flags = new SetFlags(view);
        Flags.AddTo(this);
        foreach (var spelling in view.Manual.Verbs.Skip(1))
            Aliases.Add(spelling);
        SetAction(RunAsync);
    }

    public View View { get; }

    public SetFlags Flags { get; }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var problems = new ProblemText(Flags);
        Printer.Complain(Flags.RemarksOn(parsed).Select(Block.Warning));
        try
        {
            return await AnswerAsync(parsed, problems, cancellation);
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
            var refusal = Refusal.Of($"A file could not be read or written. {exception.Message}");
            Printer.Complain(problems.Of(refusal.Problem));
            return ExitStatus.Refused;
        }
    }

    private async Task<int> AnswerAsync(ParseResult parsed, ProblemText problems, CancellationToken cancellation)
    {
        var services = CommandServices.Create(CommandServices.Limits());
        var given = Flags.ReadFrom(parsed, services.GetRequiredService<QueryReader>());
        using var files = new OutputFiles(given.Inputs, cancellation);
        var output = files.Begin(given.Output) ?? files.BeginStandardOutput();
        if (given.Format == OutputFormat.Parquet && output.IsTerminal)
            throw Refusal.Of("Parquet is not text, so a terminal cannot show it. Add --output FILE, or use a pipe.");
        var documents = new Documents(View, given, files.Begin(given.Plot), files.Begin(given.Report));

        using var input = new InputFiles(given.Inputs, services, cancellation);
        given.RequireFit(input.Kind == InputKind.Table);
        problems.IsAboutTable = input.Kind == InputKind.Table;
        using var printer = new Printer(output, given.Format, problems);
        var work = Work.Unlimited(cancellation);
        using var sets = new InputSets(input, given.InquiryFor(View.Question), given, services, work);

        // These come first, so that nothing is printed if one of them is refused.
        var pending = documents.Write(sets, services.GetRequiredService<ReportService>(), work);
        try
        {
            await printer.WriteAsync(pending, new VerbFormats(View, given, sets, problems).Choose(), sets.Table, work);
        }
        catch (ReaderGoneException)
        {
            // The reader has what it wanted, and the files are whole.
        }

        files.Commit();
        return printer.FailedSets > 0 ? ExitStatus.SomeSetsFailed : ExitStatus.Success;
    }
}
