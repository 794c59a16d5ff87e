using CommonMean.Application.Questions;
using CommonMean.Application.Questions.Means;

namespace CommonMean.Application.Report;

/// <summary>Everything that a report shows.</summary>
/// <param name="Request">What was asked for.</param>
/// <param name="RequestJson">The same as JSON that gives this report again.</param>
/// <param name="Sets">The answers.</param>
internal sealed record ReportContent(ReportRequest Request, string RequestJson, ReportedSet[] Sets);

/// <summary>One set of a report: its analysis, how to draw that, and the answers to the further questions.</summary>
internal sealed record ReportedSet(
    Answered<AnalysisRequest, AnalysisResponse> Analysis,
    PlotQuery Plot,
    Answered[] Sections
);
