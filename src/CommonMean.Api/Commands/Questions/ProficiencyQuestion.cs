using CommonMean.Application;
using CommonMean.Application.Inputs;
using CommonMean.Application.Questions.Proficiency;
using CommonMean.Application.Report;
using CommonMean.Application.Sets;
using CommonMean.Reports.Blocks;
using CommonMean.Reports.Csv;
using CommonMean.Reports.Plots;
using CommonMean.Reports.Plots.Parts;
using CommonMean.Reports.Printing;

namespace CommonMean.Api.Commands.Questions;

internal sealed class ProficiencyQuestion()
    : DiagnosticQuestion<ProficiencyRequest, ProficiencyResponse>(
        "proficiency",
        "Score the results of a proficiency test.",
        typeof(ProficiencyOptionsRequest)
    )
{
    protected override CsvLayout<ProficiencyResponse> Csv => ComparisonCsv.Proficiency;

    protected override Result<ProficiencyResponse> Ask(
        SetService service,
        CheckedSet<ProficiencyRequest> set,
        Work work,
        Func<int, int>? rowOf
    ) => service.Score(set, work, rowOf);

    protected override ProficiencyResponse WithWarnings(ProficiencyResponse answer, WarningResponse[] aboutFile) =>
        answer with
        {
            Warnings = [.. aboutFile, .. answer.Warnings],
        };

    protected override IEnumerable<Block> TextOf(ProficiencyRequest request, ProficiencyResponse answer) =>
        AnswerText.Of(request, answer);

    protected override Result<string> Draw(Job job, CheckedSet<ProficiencyRequest> set, PlotOptions options) =>
        job.Service<SetService>()
            .Score(set, job.Work)
            .Select(answer => ComparisonPlots.Proficiency(set.Request, answer, options));

    protected override void AddSection(ReportRequest report, List<ProficiencyRequest> requests) =>
        report.Proficiency = SectionOf<ProficiencyOptionsRequest>(requests);
}
