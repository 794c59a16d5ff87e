using System.Text.Json;
using CommonMean.Application.Problems;
using CommonMean.Application.Questions;
using CommonMean.Application.Sets;

namespace CommonMean.Application.Fits;

/// <summary>A question that the linear model answers.</summary>
internal abstract class FitQuestion<TRequest, TOptions, TAnswer>(string name) : SetQuestion<TRequest, TAnswer>(name)
    where TRequest : SetRequest<TOptions>, new()
    where TOptions : FitOptionsRequest, new()
    where TAnswer : FitResponse
{
    public override ReportPlace PlaceInReport => ReportPlace.BeforeMean;

    public override IEnumerable<string> SharedWithAnalysis =>
        [
            .. base.SharedWithAnalysis,
            nameof(FitOptionsRequest.ConfidenceLevel),
            nameof(FitOptionsRequest.SharedUncertainty),
            nameof(FitOptionsRequest.Rounding),
        ];

    public override void Follow(SetOptionsRequest section, Method? headline, IEnumerable<Method> methods)
    {
        // The default stays open, since it is classical for an exact fit.
        if (headline is not null && headline.Id != "combined" && MethodCatalogue.Linear.Contains(headline))
            ((TOptions)section).Headline ??= headline.Id;
    }

    public override Method? HeadlineOf(SetOptionsRequest options) =>
        ((TOptions)options).Headline is { } id ? MethodCatalogue.Get(id) : null;

    public override void WriteJson(Answered answered, Utf8JsonWriter json)
    {
        // A figure or a report beside the answer may have needed the measurements.
        var (_, _, request, answer, _) = (Answered<TRequest, TAnswer>)answered;
        var asked = request.Options is { PerMeasurement: false } ? answer with { Measurements = null } : answer;
        JsonSerializer.Serialize(json, asked, WireJson.Options);
    }

    /// <summary>The answer with the advised method as its headline. Null without such advice or answer.</summary>
    public TAnswer? AsAdvised(Answered<TRequest, TAnswer> answered)
    {
        if (answered.Answer.Advice?.Method is not { } method)
            return null;
        var request = answered.Request.CopyTo(new TRequest());
        request.Options = (answered.Request.Options ?? new()) with { Headline = method, Methods = [] };
        var input = (CheckedSet)answered.Input with { Request = request };
        return Answer(request, input, Detail.Summary, new Faults(), answered.Work);
    }

    protected static AnalysisOptions AnalysisOf(TOptions options, Detail detail, Work work) =>
        options.ToOptions(detail.ListsMeasurements(options.PerMeasurement), work.Limit);
}
