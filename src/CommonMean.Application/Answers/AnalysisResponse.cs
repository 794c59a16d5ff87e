using CommonMean.Application.Requests;

namespace CommonMean.Application.Answers;

/// <summary>The estimates and diagnostics of one set.</summary>
/// <param name="Name">The set's name, as sent.</param>
/// <param name="Unit">The set's unit, as sent.</param>
/// <param name="Count">The number of included measurements.</param>
/// <param name="Result">The headline estimate.</param>
/// <param name="Estimates">Every estimate by method id, the headline among them.</param>
/// <param name="Consistency">The chi-square test. Absent for a single measurement.</param>
/// <param name="Measurements">Each measurement in request order. Absent with perMeasurement false.</param>
/// <param name="Skipped">The methods that gave no estimate.</param>
/// <param name="Warnings">What a reader should know before quoting the result.</param>
internal sealed record AnalysisResponse(
    string? Name,
    string? Unit,
    int Count,
    EstimateResponse Result,
    Dictionary<string, EstimateResponse> Estimates,
    ConsistencyResponse? Consistency,
    MeasurementResponse[]? Measurements,
    IReadOnlyList<SkippedMethod> Skipped,
    IReadOnlyList<WarningResponse> Warnings
)
{
    public static AnalysisResponse Of(SetRequest request, MeasurementSet set, Analysis analysis, Func<int, int>? rowOf)
    {
        var estimates = new Dictionary<string, EstimateResponse>(analysis.Estimates.Count);
        foreach (var estimate in analysis.Estimates)
            estimates.Add(estimate.Method.Id, EstimateResponse.Of(estimate));
        return new AnalysisResponse(
            request.Name,
            request.Unit,
            set.Count,
            estimates[analysis.Result.Method.Id],
            estimates,
            analysis.Consistency is { } test ? ConsistencyResponse.Of(test) : null,
            analysis.Measurements.Count > 0 ? [.. analysis.Measurements.Select(MeasurementResponse.Of)] : null,
            analysis.Skipped,
            WarningResponse.Of(analysis.Warnings, rowOf)
        );
    }
}

/// <summary>One method's common mean.</summary>
/// <param name="Method">The method's id.</param>
/// <param name="Value">The common mean.</param>
/// <param name="Uncertainty">Its standard uncertainty (1σ), the shared uncertainty included.</param>
/// <param name="Interval">Its interval at the confidence level.</param>
/// <param name="Text">The rounded result, as in 14.21 ± 0.79.</param>
/// <param name="Concise">The rounded result, as in 14.21(79).</param>
/// <param name="Details">
/// Figures particular to the method, such as tau or scaleFactor. They leave the shared uncertainty out.
/// </param>
internal sealed record EstimateResponse(
    string Method,
    double Value,
    double Uncertainty,
    IntervalResponse Interval,
    string Text,
    string Concise,
    IReadOnlyDictionary<string, double>? Details
)
{
    public static EstimateResponse Of(Estimate estimate) =>
        new(
            estimate.Method.Id,
            estimate.Value,
            estimate.Uncertainty,
            new IntervalResponse(estimate.Level, estimate.Lower, estimate.Upper),
            estimate.Text,
            estimate.Concise,
            estimate.Details.Count > 0 ? estimate.Details : null
        );
}

/// <summary>An interval for the true value.</summary>
/// <param name="Level">Its confidence level.</param>
/// <param name="Lower">Its lower end.</param>
/// <param name="Upper">Its upper end.</param>
internal sealed record IntervalResponse(double Level, double Lower, double Upper);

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

/// <summary>How one measurement stands to the weighted mean.</summary>
/// <param name="Label">Its label, as sent.</param>
/// <param name="Value">Its value.</param>
/// <param name="Uncertainty">Its standard uncertainty; the mean of the two sides if they differ.</param>
/// <param name="UncertaintyPlus">Its standard uncertainty above the value, if the sides differ.</param>
/// <param name="UncertaintyMinus">Its standard uncertainty below the value, if the sides differ.</param>
/// <param name="DegreesOfFreedom">Its degrees of freedom, if finite.</param>
/// <param name="Included">Whether it entered the estimates.</param>
/// <param name="Weight">Its share of the weight: 0 if excluded, and possibly negative with correlations.</param>
/// <param name="NormalizedResidual">
/// Its distance from the mean in standard deviations of that distance. Absent where it alone fixes the mean.
/// </param>
/// <param name="Outlier">Whether the residual is too large at the consistency level. Flagging removes nothing.</param>
internal sealed record MeasurementResponse(
    string? Label,
    double Value,
    double Uncertainty,
    double? UncertaintyPlus,
    double? UncertaintyMinus,
    double? DegreesOfFreedom,
    bool Included,
    double Weight,
    double? NormalizedResidual,
    bool Outlier
)
{
    public static MeasurementResponse Of(MeasurementResult result)
    {
        var m = result.Measurement;
        return new MeasurementResponse(
            m.Label,
            m.Value,
            m.Uncertainty,
            m.IsAsymmetric ? m.UncertaintyPlus : null,
            m.IsAsymmetric ? m.UncertaintyMinus : null,
            double.IsFinite(m.DegreesOfFreedom) ? m.DegreesOfFreedom : null,
            m.Included,
            result.Weight,
            result.NormalizedResidual,
            result.IsOutlier
        );
    }
}
