using CommonMean.Application;
using CommonMean.Application.Inputs;
using CommonMean.Application.Questions.Outliers;
using CommonMean.Application.Sets;
using CommonMean.Reports.Blocks;
using CommonMean.Reports.Printing;

namespace CommonMean.Api.Commands.Questions;

internal sealed class OutliersQuestion()
    : DiagnosticQuestion<OutliersRequest, OutliersResponse>(
        "outliers",
        "Find which measurements disagree.",
        typeof(OutliersOptionsRequest)
    )
{
    protected override Result<OutliersResponse> Ask(
        SetService service,
        CheckedSet<OutliersRequest> set,
        Work work,
        Func<int, int>? rowOf
    ) => service.FindOutliers(set, work, rowOf);

    protected override OutliersResponse WithWarnings(OutliersResponse answer, WarningResponse[] aboutFile) =>
        answer with
        {
            Warnings = [.. aboutFile, .. answer.Warnings],
        };

    protected override IEnumerable<Block> TextOf(OutliersRequest request, OutliersResponse answer) =>
        AnswerText.Of(request, answer);
}
