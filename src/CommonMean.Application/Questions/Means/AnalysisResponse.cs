using CommonMean.Application.Methods;
using CommonMean.Application.Sets;

namespace CommonMean.Application.Questions.Means;

/// <summary>The estimates and diagnostics of one set.</summary>
/// <param name="Name">The set's name, as sent.</param>
/// <param name="Unit">The set's unit, as sent.</param>
/// <param name="Transform">log, if logarithms were pooled. Details such as tau are then natural logarithms.</param>
/// <param name="Count">The number of included measurements.</param>
/// <param name="Result">The headline estimate.</param>
/// <param name="Estimates">Every estimate by method id, the headline among them.</param>
/// <param name="Consistency">The chi-square test. Absent for a single measurement, or if unweighted.</param>
/// <param name="Budget">Each component's share of σ1. Absent unless a measurement has components.</param>
/// <param name="Measurements">Each measurement in request order. Absent with perMeasurement false.</param>
/// <param name="Skipped">The methods that gave no estimate.</param>
/// <param name="Warnings">What a reader should know before quoting the result.</param>
/// <param name="Advice">The one thing to do before publishing it. Absent if there is none.</param>
internal sealed record AnalysisResponse(
    string? Name,
    string? Unit,
    string? Transform,
    int Count,
    EstimateResponse Result,
    IReadOnlyDictionary<string, EstimateResponse> Estimates,
    ConsistencyResponse? Consistency,
    IReadOnlyList<BudgetEntry>? Budget,
    MeasurementResponse[]? Measurements,
    IReadOnlyList<SkippedMethod> Skipped,
    IReadOnlyList<WarningResponse> Warnings,
    AdviceResponse? Advice
)
{
    public static AnalysisResponse Of(AnalysisRequest request, CheckedSet input, Analysis analysis)
    {
        var places = input.Places;
        var estimates = EstimatesByMethod.Of(analysis.Estimates, places);
        return new AnalysisResponse(
            request.Name,
            request.Unit,
            input.TransformName,
            input.Set.Count,
            estimates[analysis.Result.Method.Id],
            estimates,
            analysis.Consistency is { } test ? ConsistencyResponse.Of(test) : null,
            analysis.Budget.Count > 0 ? analysis.Budget : null,
            analysis.Measurements.Count > 0 ? MeasurementResponse.Of(analysis.Measurements, places) : null,
            MethodIds.WithSlow(analysis.Skipped, request.Options?.Methods, analysis.Result.Method),
            places.WarningsWith(analysis.Warnings),
            AdviceResponse.Of(analysis.Advice)
        );
    }
}
