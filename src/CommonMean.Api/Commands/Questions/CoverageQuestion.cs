using CommonMean.Application;
using CommonMean.Application.Inputs;
using CommonMean.Application.Questions.Coverage;
using CommonMean.Application.Report;
using CommonMean.Application.Sets;
using CommonMean.Reports.Blocks;
using CommonMean.Reports.Plots;
using CommonMean.Reports.Plots.Parts;
using CommonMean.Reports.Printing;

namespace CommonMean.Api.Commands.Questions;

internal sealed class CoverageQuestion()
    : DiagnosticQuestion<CoverageRequest, CoverageResponse>(
        "coverage",
        "Simulate how often each method's interval holds the true value.",
        typeof(CoverageOptionsRequest)
    )
{
    protected override Result<CoverageResponse> Ask(
        SetService service,
        CheckedSet<CoverageRequest> set,
        Work work,
        Func<int, int>? rowOf
    ) => service.SimulateCoverage(set, work, rowOf);

    protected override CoverageResponse WithWarnings(CoverageResponse answer, WarningResponse[] aboutFile) =>
        answer with
        {
            Warnings = [.. aboutFile, .. answer.Warnings ?? []],
        };

    protected override IEnumerable<Block> TextOf(CoverageRequest request, CoverageResponse answer) =>
        AnswerText.Of(answer);

    protected override Result<string> Draw(Job job, CheckedSet<CoverageRequest> set, PlotOptions options) =>
        job.Service<SetService>()
            .SimulateCoverage(set, job.Work)
            .Select(answer => CoveragePlot.ToSvg(set.Request, answer, options));

    protected override void AddSection(ReportRequest report, List<CoverageRequest> requests) =>
        report.Coverage = SectionOf<CoverageOptionsRequest>(requests);
}
