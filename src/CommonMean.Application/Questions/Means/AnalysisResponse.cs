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
internal sealed record AnalysisResponse(
    string? Name,
    string? Unit,
    string? Transform,
    int Count,
    EstimateResponse Result,
    Dictionary<string, EstimateResponse> Estimates,
    ConsistencyResponse? Consistency,
    IReadOnlyList<BudgetEntry>? Budget,
    MeasurementResponse[]? Measurements,
    IReadOnlyList<SkippedMethod> Skipped,
    IReadOnlyList<WarningResponse> Warnings
)
{
    public static AnalysisResponse Of(
        AnalysisRequest request,
        MeasurementSet set,
        Analysis analysis,
        Func<int, int>? rowOf
    )
    {
        var estimates = new Dictionary<string, EstimateResponse>(analysis.Estimates.Count);
        foreach (var estimate in analysis.Estimates)
            estimates.Add(estimate.Method.Id, EstimateResponse.Of(estimate, rowOf));
        return new AnalysisResponse(
            request.Name,
            request.Unit,
            set.TransformName(),
            set.Count,
            estimates[analysis.Result.Method.Id],
            estimates,
            analysis.Consistency is { } test ? ConsistencyResponse.Of(test) : null,
            analysis.Budget.Count > 0 ? analysis.Budget : null,
            analysis.Measurements.Count > 0 ? [.. analysis.Measurements.Select(MeasurementResponse.Of)] : null,
            MethodIds.WithSlow(analysis.Skipped, request.Options?.Methods, analysis.Result.Method),
            WarningResponse.Of(analysis.Warnings, rowOf)
        );
    }
}

/// <summary>The chi-square test of whether the scatter fits the stated uncertainties.</summary>
/// <param name="ChiSquare">H = Σ(x − m)²/s² about the weighted mean.</param>
/// <param name="DegreesOfFreedom">n − 1.</param>
/// <param name="ReducedChiSquare">H/(n − 1), also called MSWD.</param>
/// <param name="BirgeRatio">The root of the reduced chi-square.</param>
/// <param name="PValue">The chance of a larger H if the uncertainties are right. It underflows to 0.</param>
/// <param name="Log10PValue">The decimal logarithm of the p-value, right also where that underflows.</param>
/// <param name="ISquared">The share of the scatter that the uncertainties do not explain.</param>
/// <param name="Level">The consistency level.</param>
/// <param name="CriticalValue">The largest H that passes.</param>
/// <param name="Consistent">Whether H passes.</param>
internal sealed record ConsistencyResponse(
    double ChiSquare,
    int DegreesOfFreedom,
    double ReducedChiSquare,
    double BirgeRatio,
    double PValue,
    double Log10PValue,
    double ISquared,
    double Level,
    double CriticalValue,
    bool Consistent
)
{
    public static ConsistencyResponse Of(Consistency test) =>
        new(
            test.ChiSquare,
            test.DegreesOfFreedom,
            test.ReducedChiSquare,
            test.BirgeRatio,
            test.PValue,
            test.Log10PValue,
            test.ISquared,
            test.Level,
            test.CriticalValue,
            test.IsConsistent
        );
}
