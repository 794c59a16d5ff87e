using CommonMean.Application.Fits;
using CommonMean.Application.Problems;
using CommonMean.Application.Sets;

namespace CommonMean.Application.Questions.Adjustment;

/// <summary>Which values of several quantities fit all measurements best?</summary>
internal sealed class AdjustmentQuestion()
    : FitQuestion<AdjustmentRequest, AdjustmentOptionsRequest, AdjustmentResponse>("adjustment")
{
    public override ReportPlace PlaceInReport => ReportPlace.InsteadOfMean;

    public override MeasurementRole Needs(SetOptionsRequest options) => MeasurementRole.Quantity;

    protected override AdjustmentResponse? Answer(
        AdjustmentRequest request,
        CheckedSet input,
        Detail detail,
        Faults faults,
        Work work
    )
    {
        var asked = request.Options ?? new();
        var options = new AdjustmentOptions
        {
            Analysis = AnalysisOf(asked, detail, work),
            Fixed = request.AllFixed(),
            Derived = request.AllDerived(),
            Weights = asked.Weights ?? false,
        };
        var report = faults.Take(EstimatorService.Adjust(input.Set, options, work.Cancellation));
        return report is null ? null : new(input, report);
    }
}
