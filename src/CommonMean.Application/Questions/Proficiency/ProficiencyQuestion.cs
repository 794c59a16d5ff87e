using CommonMean.Application.Problems;

namespace CommonMean.Application.Questions.Proficiency;

/// <summary>How does each laboratory score in a proficiency test?</summary>
internal sealed class ProficiencyQuestion() : SetQuestion<ProficiencyRequest, ProficiencyResponse>("proficiency")
{
    private static readonly Warning SameAssignedValue = new(
        "same-assigned-value",
        "Every set of this file is scored against the same assigned value. If they are of different quantities, "
            + "score each by itself, with its own assigned value."
    );

    public override bool SetsMeanAside(Answered answered) => true;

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
        if (report is null)
            return null;
        var isShared = options.AssignedValue is not null && input.Places.SharesOptions;
        return ProficiencyResponse.Of(
            input,
            options,
            report,
            isShared ? [SameAssignedValue, .. report.Warnings] : report.Warnings
        );
    }
}
