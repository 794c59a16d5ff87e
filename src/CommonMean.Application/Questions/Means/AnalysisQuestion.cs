using System.Text.Json;
using CommonMean.Application.Problems;
using CommonMean.Application.Sets;

namespace CommonMean.Application.Questions.Means;

/// <summary>What is the common mean?</summary>
internal sealed class AnalysisQuestion : SetQuestion<AnalysisRequest, AnalysisResponse>
{
    private static readonly AnalysisOptionsRequest NoOptions = new();

    private AnalysisQuestion()
        : base("analysis") { }

    /// <summary>Reports and other questions' outputs ask it too.</summary>
    public static AnalysisQuestion Instance { get; } = new();

    /// <summary>
    /// The default analysis of the set behind another answer, with each measurement. Null if it has none. It takes
    /// less time than checking the set did, so it has no limit.
    /// </summary>
    public static Answered<AnalysisRequest, AnalysisResponse>? Beside(Answered other)
    {
        var own = other.Input.Request.GivenOptions();
        var request = other.Input.Request.CopyTo(new AnalysisRequest());
        request.Options = new() { ConsistencyLevel = own?.ConsistencyLevel, Expand = own?.Expand };
        var work = Work.Unlimited(other.Work.Cancellation);
        return Instance.AnswerInFull(other.Input with { Request = request }, new Faults(), work);
    }

    /// <summary>A method's estimate, which is computed if it was not asked for. Null if it does not apply.</summary>
    public static EstimateResponse? EstimateBy(string methodId, Answered<AnalysisRequest, AnalysisResponse> analysis)
    {
        if (analysis.Answer.Estimates.TryGetValue(methodId, out var known))
            return known;
        var options = analysis.Request.ToOptions() with
        {
            Headline = MethodCatalogue.Get(methodId),
            Methods = [],
            PerMeasurement = false,
            WorkLimit = analysis.Work.Limit,
        };
        var outcome = EstimatorService.Analyze(((CheckedSet)analysis.Input).Set, options, analysis.Work.Cancellation);
        return outcome.Succeeded ? EstimateResponse.Of(outcome.Value.Result, analysis.Places) : null;
    }

    /// <summary>The analysis with another headline alone, and each measurement. Null if that method does not apply.</summary>
    public static AnalysisResponse? WithHeadline(string methodId, Answered<AnalysisRequest, AnalysisResponse> analysis)
    {
        var request = analysis.Request.CopyTo(new AnalysisRequest());
        request.Options = (analysis.Request.Options ?? NoOptions) with { Headline = methodId, Methods = [] };
        return Instance.AnswerInFull(analysis.Input with { Request = request }, new Faults(), analysis.Work)?.Answer;
    }

    /// <summary>
    /// Each subgroup's result: by the headline if subgroups take it, or by the fiducial interval if a subgroup alone
    /// would be advised that. Empty if there is none.
    /// </summary>
    public static (string Name, EstimateResponse Result)[] SubgroupsOf(
        Answered<AnalysisRequest, AnalysisResponse> analysis
    )
    {
        var asked = analysis.Request.ToOptions() with
        {
            Methods = [],
            PerMeasurement = false,
            WorkLimit = analysis.Work.Limit,
        };
        var subgroups = By(MethodCatalogue.Linear.Contains(asked.Headline) ? asked.Headline : null);
        var cautions = subgroups.SelectMany(one => one.Mean.Result.Cautions);
        if (cautions.Any(caution => caution.Code is "understated-uncertainty" or "degrees-of-freedom-unused"))
            subgroups = By(MethodCatalogue.Get("fiducial"));
        return [.. subgroups.Select(one => (one.Name, EstimateResponse.Of(one.Mean.Result, analysis.Places)))];

        IReadOnlyList<Subgroup> By(Method? headline)
        {
            var options = new SubgroupOptions { Analysis = asked with { Headline = headline } };
            var outcome = EstimatorService.CompareSubgroups(
                ((CheckedSet)analysis.Input).Set,
                options,
                analysis.Work.Cancellation
            );
            return outcome.Succeeded ? outcome.Value.Subgroups : [];
        }
    }

    public Answered<AnalysisRequest, AnalysisResponse>? AnswerInFull(CheckedInput input, Faults faults, Work work) =>
        (Answered<AnalysisRequest, AnalysisResponse>?)Answer(input, Detail.EachMeasurement, faults, work);

    public override void WriteJson(Answered answered, Utf8JsonWriter json)
    {
        var (_, _, request, analysis, _) = (Answered<AnalysisRequest, AnalysisResponse>)answered;

        // A figure or a report beside the answer may have needed the measurements.
        var hasUnasked = analysis.Measurements is not null && request.Options is { PerMeasurement: false };
        AnalysisJson.Write(hasUnasked ? analysis with { Measurements = null } : analysis, json);
    }

    protected override AnalysisResponse? Answer(
        AnalysisRequest request,
        CheckedSet input,
        Detail detail,
        Faults faults,
        Work work
    )
    {
        var asked = request.Options ?? NoOptions;
        var perMeasurement = detail.ListsMeasurements(asked.PerMeasurement);
        var options = asked.ToOptions(perMeasurement, work.Limit);
        var analysis = faults.Take(EstimatorService.Analyze(input.Set, options, work.Cancellation));
        return analysis is null ? null : AnalysisResponse.Of(request, input, analysis);
    }
}
