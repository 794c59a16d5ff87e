using CommonMean.Application;
using CommonMean.Application.Inputs;
using CommonMean.Application.Questions.Equivalence;
using CommonMean.Application.Report;
using CommonMean.Application.Sets;
using CommonMean.Reports.Blocks;
using CommonMean.Reports.Csv;
using CommonMean.Reports.Plots;
using CommonMean.Reports.Plots.Parts;
using CommonMean.Reports.Printing;

namespace CommonMean.Api.Commands.Questions;

internal sealed class EquivalenceQuestion()
    : DiagnosticQuestion<EquivalenceRequest, EquivalenceResponse>(
        "equivalence",
        "Compare each laboratory with a reference value.",
        typeof(EquivalenceOptionsRequest)
    )
{
    protected override CsvLayout<EquivalenceResponse> Csv => ComparisonCsv.Equivalence;

    protected override Result<EquivalenceResponse> Ask(
        SetService service,
        CheckedSet<EquivalenceRequest> set,
        Work work,
        Func<int, int>? rowOf
    ) => service.Compare(set, work, rowOf);

    protected override EquivalenceResponse WithWarnings(EquivalenceResponse answer, WarningResponse[] aboutFile) =>
        answer with
        {
            Warnings = [.. aboutFile, .. answer.Warnings],
        };

    protected override IEnumerable<Block> TextOf(EquivalenceRequest request, EquivalenceResponse answer) =>
        AnswerText.Of(request, answer);

    protected override Result<string> Draw(Job job, CheckedSet<EquivalenceRequest> set, PlotOptions options) =>
        job.Service<SetService>()
            .Compare(set, job.Work)
            .Select(answer => ComparisonPlots.Equivalence(set.Request, answer, set.Request.ToOptions(), options));

    protected override void AddSection(ReportRequest report, List<EquivalenceRequest> requests)
    {
        var section = SectionOf<EquivalenceOptionsRequest>(requests);
        report.Equivalence = section;

        // The report's result is then the reference value itself.
        foreach (var options in report.Sets!.Select(set => set!.Options!))
        {
            options.Headline = section.ToOptions().Reference.Id;
            options.ConfidenceLevel = section.ConfidenceLevel;
            options.SharedUncertainty = section.SharedUncertainty;
            options.Replicates = section.Replicates;
            options.Seed = section.Seed;
        }
    }
}
