using System.Text;
using CommonMean.Api.Commands.Flags;
using CommonMean.Api.Commands.Input;
using CommonMean.Api.Commands.Terminal;
using CommonMean.Application;
using CommonMean.Application.Files;
using CommonMean.Application.Inputs;
using CommonMean.Application.Problems;
using CommonMean.Application.Questions;
using CommonMean.Application.Questions.Means;
using CommonMean.Application.Report;
using CommonMean.Reports.Documents;
using CommonMean.Reports.Views;
using CommonMean.Reports.Wording;

namespace CommonMean.Api.Commands;

/// <summary>Writes the figure and the report of a verb, from the same answers that it then prints.</summary>
internal sealed class Documents(View view, GivenFlags given, Stream? plot, Stream? report)
{
    /// <summary>Returns the sets to print. Those that a document needed are answered already.</summary>
    public IEnumerable<PendingSet> Write(InputSets sets, ReportService reports, Work work)
    {
        if (plot is null && report is null)
            return sets.Pending;

        PendingSet[] pending = [.. sets.Pending.Take(ReportRequest.MaxSets + 1)];
        if (plot is not null && pending.Length != 1)
            throw Refusal.Of(
                $"--plot draws one set, but the input has {(pending.Length == 0 ? "none" : "several")}. Use --report, which draws each."
            );
        if (pending.Length > ReportRequest.MaxSets)
            throw Refusal.Of(Invariant($"--report takes at most {ReportRequest.MaxSets} sets. Split the input."));

        Item[] items = [.. pending.Select((set, index) => set.Answer(index, work))];
        Answered[] answers = [.. items.Select(item => item.Answered).OfType<Answered>()];
        if (answers.Length == 0 && items.Length > 0)
            throw NothingWritten(items[0]);
        var content = report is null ? null : Prepare(items, answers, sets.Table, reports, work);
        plot?.Write(Encoding.UTF8.GetBytes(view.Figure(answers[0], given.Figure ?? new())));
        if (content is not null && given.WantsLatex)
            ReportWriter.WriteLatex(content, report!);
        else if (content is not null)
            ReportWriter.WriteHtml(content, report!);
        return items.Select(PendingSet.Done);
    }

    private static ProblemException NothingWritten(Item item)
    {
        var problem = item.Problem!;
        var which = item.Name is null ? "a set" : $"the set '{Faults.Shorten(item.Name)}'";
        var lead = Refusal.ComplaintOf($"Nothing was written, since {which} cannot be used.");
        var reasons = problem.Complaints ?? [Refusal.ComplaintOf(problem.Detail)];
        return new(Problem.BadInput([lead, .. reasons]) with { Suggestions = problem.Suggestions });
    }

    private static List<string> HowRead(OpenTable table, Answered[] answers)
    {
        var warnings = table.Doubts.Concat(answers.SelectMany(answer => answer.Places.SkippedRows));
        List<string> notes = [.. ReadingText.Of(table.Layout()), .. warnings.Select(one => one.Message).Distinct()];
        if (notes.Count > ReportRequest.MaxNotes)
            notes = [.. notes.Take(ReportRequest.MaxNotes - 1), "More rows were not used than this list has room for."];
        return notes.ConvertAll(AsNote);
    }

    private static string AsNote(string text) => text[..Math.Min(text.Length, ReportRequest.MaxNoteLength)];

    private static List<FailedSetRequest?>? FailedSets(Item[] items)
    {
        List<FailedSetRequest?> failed =
        [
            .. items
                .Where(item => item.Problem is not null)
                .Select(item => new FailedSetRequest
                {
                    Name = AsNote(Phrases.SetName(item.Name, item.Index)),
                    Reason = AsNote(item.Problem!.FullText),
                }),
        ];
        return failed.Count > 0 ? failed : null;
    }

    private ReportContent Prepare(Item[] items, Answered[] answers, OpenTable? table, ReportService reports, Work work)
    {
        var request = new ReportRequest
        {
            Title = given.Title,
            Reading = table is null ? null : HowRead(table, answers),
            FailedSets = FailedSets(items),
            Plot = view.Question is AnalysisQuestion ? given.Figure : null,
        };
        var faults = new Faults();
        return reports.PrepareRound(answers, request, faults, work)
            ?? throw new ProblemException(Problem.BadInput(faults));
    }
}
