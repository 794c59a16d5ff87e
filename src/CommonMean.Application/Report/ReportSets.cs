using CommonMean.Application.Problems;
using CommonMean.Application.Questions;
using CommonMean.Application.Questions.Means;
using CommonMean.Application.Sets;

namespace CommonMean.Application.Report;

using AnsweredMean = Answered<AnalysisRequest, AnalysisResponse>;

/// <summary>How the analysis of a report's set and its sections take options from each other.</summary>
internal static class ReportSets
{
    private const string Fiducial = "fiducial";

    /// <summary>The options of a section: the set's own, and then the report's. Null if neither asks for it.</summary>
    public static SetOptionsRequest? SectionOf(Question question, ReportSetRequest set, ReportRequest report) =>
        Overrides.Combine(
            set.Sections.GetValueOrDefault(question.Name),
            report.Sections.GetValueOrDefault(question.Name)
        );

    /// <summary>The set's analysis. If it names no methods, the fiducial interval joins the default ones.</summary>
    public static AnsweredMean? Analyze(CheckedInput input, Answered? known, Faults faults, Work work)
    {
        var analysis = known as AnsweredMean ?? AnalysisQuestion.Instance.AnswerInFull(input, faults, work);
        if (analysis is null || analysis.Request.Options?.Methods is not null)
            return analysis;
        if (AnalysisQuestion.EstimateBy(Fiducial, analysis) is not { } fiducial)
            return analysis;
        var estimates = new Dictionary<string, EstimateResponse>(analysis.Answer.Estimates) { [Fiducial] = fiducial };
        var answer = analysis.Answer with { Estimates = estimates };
        return new(analysis.Question, analysis.Input, analysis.Request, answer, analysis.Work);
    }

    /// <summary>Answers a section. What its options leave out follows the analysis.</summary>
    public static Answered? Ask(Question question, SetOptionsRequest options, AnsweredMean analysis, Faults faults)
    {
        var request = RequestOf(question, options, analysis.Request);
        var methods = analysis.Answer.Estimates.Keys.Select(MethodCatalogue.Get);
        question.Follow(options, MethodCatalogue.Get(analysis.Answer.Result.Method), methods);
        return question.Answer(
            analysis.Input with
            {
                Request = request,
            },
            Detail.EachMeasurement,
            faults,
            analysis.Work
        );
    }

    /// <summary>The request of a section, whose options are given those that they share with the set's.</summary>
    public static SetRequest RequestOf(Question question, SetOptionsRequest options, AnalysisRequest set)
    {
        if (set.Options is { } ofSet)
            Overrides.FillIn(options, ofSet, question.SharedWithAnalysis);
        var request = set.CopyTo(question.NewRequest());
        request.UseOptions(options);
        return request;
    }

    /// <summary>The set whose report holds this answer.</summary>
    public static ReportSetRequest Reproducing(Answered answered)
    {
        var (question, asked) = (answered.Question, answered.Input.Request);
        var set = asked.CopyTo(new ReportSetRequest());
        if (asked is AnalysisRequest analysis)
        {
            set.Options = analysis.Options;
            return set;
        }

        var own = asked.GivenOptions() ?? question.NewOptions();
        var headline = question.HeadlineOf(own);
        set.Options = new() { Headline = headline?.Id };
        set.Options.TakeSetFrom(own);
        set.Options.Unweighted = answered.Input is CheckedSet { Set.IsUnweighted: true };
        Overrides.FillIn(set.Options, own, question.SharedWithAnalysis);

        // The answer has its own defaults, which the section must not take from the analysis instead.
        var section = own with { };
        section.TakeSetFrom(null);
        question.Follow(section, headline, MethodCatalogue.Defaults);
        set.Sections[question.Name] = section;
        return set;
    }
}
