using CommonMean.Application.Requests;

namespace CommonMean.Application.Answers;

/// <summary>Everything that a report shows.</summary>
internal sealed record ReportContent(ReportRequest Request, ReportedSet[] Sets);

/// <summary>One set of a report, with the sections that were asked for.</summary>
internal sealed record ReportedSet(AnalysisRequest Request, AnalysisResponse Analysis)
{
    public (EquivalenceOptions Options, EquivalenceResponse Answer)? Equivalence { get; init; }

    public ProficiencyResponse? Proficiency { get; init; }

    public CoverageResponse? Coverage { get; init; }
}
