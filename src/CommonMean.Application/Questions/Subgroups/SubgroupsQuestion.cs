using CommonMean.Application.Fits;
using CommonMean.Application.Problems;
using CommonMean.Application.Sets;

namespace CommonMean.Application.Questions.Subgroups;

/// <summary>Do the subgroups agree, and by how much do they differ?</summary>
internal sealed class SubgroupsQuestion()
    : FitQuestion<SubgroupsRequest, SubgroupsOptionsRequest, SubgroupsResponse>("subgroups")
{
    public override MeasurementRole Needs(SetOptionsRequest options) => MeasurementRole.Subgroup;

    public override bool SetsMeanAside(Answered answered)
    {
        var answer = (SubgroupsResponse)answered.Value;
        return answer.Tests[answer.Headline().Method].IsSuspect()
            || answer.Tests.GetValueOrDefault("fiducial")?.IsSuspect() == true;
    }

    protected override SubgroupsResponse? Answer(
        SubgroupsRequest request,
        CheckedSet input,
        Detail detail,
        Faults faults,
        Work work
    )
    {
        var options = new SubgroupOptions { Analysis = AnalysisOf(request.Options ?? new(), detail, work) };
        var report = faults.Take(EstimatorService.CompareSubgroups(input.Set, options, work.Cancellation));
        return report is null ? null : new(input, report);
    }
}
