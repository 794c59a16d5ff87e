using CommonMean.Application.Questions.Coverage;
using CommonMean.Application.Questions.Equivalence;
using CommonMean.Application.Questions.Means;
using CommonMean.Application.Questions.Proficiency;

namespace CommonMean.Application.Report;

/// <summary>Everything that a report shows.</summary>
internal sealed record ReportContent(ReportRequest Request, ReportedSet[] Sets);

/// <summary>One set of a report, with the sections that were asked for.</summary>
internal sealed record ReportedSet(AnalysisRequest Request, AnalysisResponse Analysis)
{
    public (EquivalenceOptions Options, EquivalenceResponse Answer)? Equivalence { get; init; }

    public ProficiencyResponse? Proficiency { get; init; }

    public CoverageResponse? Coverage { get; init; }
}
