using CommonMean.Application.Problems;

namespace CommonMean.Application.Questions.Proficiency;

/// <summary>How does each laboratory score in a proficiency test?</summary>
internal sealed class ProficiencyQuestion() : SetQuestion<ProficiencyRequest, ProficiencyResponse>("proficiency")
{
    protected override ProficiencyResponse? Answer(
        ProficiencyRequest request,
        CheckedSet input,
        Detail detail,
        Faults faults,
        Work work
    )
    {
        var options = (request.Options ?? new()).ToOptions() with { WorkLimit = work.Limit };
        var report = faults.Take(EstimatorService.ScoreProficiency(input.Set, options, work.Cancellation));
        return report is null ? null : ProficiencyResponse.Of(input, report);
    }
}
