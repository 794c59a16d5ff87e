using CommonMean.Application.Problems;
using CommonMean.Application.Sets;

namespace CommonMean.Application.Questions.Outliers;

/// <summary>Which measurements disagree?</summary>
internal sealed class OutliersQuestion() : SetQuestion<OutliersRequest, OutliersResponse>("outliers")
{
    // The subset search grows as n³; up to here it takes about a millisecond.
    private const int SmallCount = 40;

    public override bool IsCostly(SetRequest request) => request.Count() > SmallCount;

    protected override OutliersResponse? Answer(
        OutliersRequest request,
        CheckedSet input,
        Detail detail,
        Faults faults,
        Work work
    )
    {
        var options = (request.Options ?? new()).ToOptions();
        var report = faults.Take(EstimatorService.FindOutliers(input.Set, options, work.Cancellation));
        return report is null ? null : OutliersResponse.Of(input, report);
    }
}
