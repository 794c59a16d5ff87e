using CommonMean.Application.Fits;
using CommonMean.Application.Problems;
using CommonMean.Application.Sets;

namespace CommonMean.Application.Questions.Trend;

/// <summary>Does the value depend on the covariate, and what is it at a given one?</summary>
internal sealed class TrendQuestion() : FitQuestion<TrendRequest, TrendOptionsRequest, TrendResponse>("trend")
{
    private const int PointsOfDrawnBand = 41;

    public override MeasurementRole Needs(SetOptionsRequest options) => MeasurementRole.Covariate;

    public override bool SetsMeanAside(Answered answered)
    {
        var answer = (TrendResponse)answered.Value;
        return answer.Tests[answer.Coefficients[0].Result.Method].IsSuspect();
    }

    protected override TrendResponse? Answer(
        TrendRequest request,
        CheckedSet input,
        Detail detail,
        Faults faults,
        Work work
    )
    {
        var asked = request.Options ?? new();
        var mayBeDrawn = detail is Detail.EachMeasurement or Detail.Figure;
        var options = asked.ToTrendOptions() with
        {
            Analysis = AnalysisOf(asked, detail, work),
            BandPoints = mayBeDrawn ? PointsOfDrawnBand : 0,
        };
        var report = faults.Take(EstimatorService.FitTrend(input.Set, options, work.Cancellation));
        return report is null ? null : new(input, report);
    }
}
