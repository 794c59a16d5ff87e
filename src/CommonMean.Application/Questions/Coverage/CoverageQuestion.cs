using CommonMean.Application.Problems;
using CommonMean.Application.Sets;

namespace CommonMean.Application.Questions.Coverage;

/// <summary>How often does each method's interval hold the true value?</summary>
internal sealed class CoverageQuestion() : SetQuestion<CoverageRequest, CoverageResponse>("coverage")
{
    public override IEnumerable<string> SharedWithAnalysis =>
        [.. base.SharedWithAnalysis, nameof(CoverageOptionsRequest.ConfidenceLevel)];

    public override bool IsCostly(SetRequest request) => true;

    public override void Follow(SetOptionsRequest section, Method? headline, IEnumerable<Method> methods) =>
        ((CoverageOptionsRequest)section).Methods ??= [.. methods.Select(method => method.Id)];

    protected override CoverageResponse? Answer(
        CoverageRequest request,
        CheckedSet input,
        Detail detail,
        Faults faults,
        Work work
    )
    {
        var options = (request.Options ?? new()).ToOptions() with { Budget = work.Budget };
        var report = faults.Take(EstimatorService.SimulateCoverage(input.Set, options, work.Cancellation));
        return report is null ? null : CoverageResponse.Of(request.Options?.Methods, input, options, report);
    }
}
