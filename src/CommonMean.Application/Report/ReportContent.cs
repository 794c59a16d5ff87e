using CommonMean.Application.Problems;
using CommonMean.Application.Questions;
using CommonMean.Application.Questions.Means;
using CommonMean.Application.Sets;

namespace CommonMean.Application.Report;

/// <summary>Everything that a report shows.</summary>
/// <param name="Request">What was asked for.</param>
/// <param name="RequestJson">The same as JSON that gives this report again. Null if no route would take so much.</param>
/// <param name="Sets">The answers.</param>
internal sealed record ReportContent(ReportRequest Request, string? RequestJson, ReportedSet[] Sets);

/// <summary>One set of a report.</summary>
/// <param name="Request">The set.</param>
/// <param name="Places">Where its measurements came from.</param>
/// <param name="Plot">How to draw its analysis.</param>
internal sealed record ReportedSet(ReportSetRequest Request, Places Places, PlotQuery Plot)
{
    /// <summary>Null if it failed, or if the measurements are of several quantities.</summary>
    public Answered<AnalysisRequest, AnalysisResponse>? Analysis { get; set; }

    /// <summary>The answers to the further questions.</summary>
    public List<Answered> Sections { get; } = [];

    /// <summary>Why a question has no answer.</summary>
    public List<(Question Question, CodedFault Fault)> Failures { get; } = [];

    /// <summary>Its answers, in the order in which they are read.</summary>
    public IEnumerable<Answered> Answers()
    {
        var leads = Sections.ToLookup(Leads);
        return Analysis is null ? Sections : [.. leads[true], Analysis, .. leads[false]];
    }

    /// <summary>Whether a section has shown that the common mean is not what to publish.</summary>
    public bool IsMeanAside => Sections.Exists(section => section.Question.SetsMeanAside(section));

    public static bool Leads(Answered section) =>
        section.Question.PlaceInReport != ReportPlace.AfterMean || section.Question.SetsMeanAside(section);
}
