using CommonMean.Application.Sets;

namespace CommonMean.Application.Questions.Equivalence;

/// <summary>The degrees of equivalence of a comparison.</summary>
/// <param name="Transform">log, if logarithms were pooled. Each difference is then the logarithm of a ratio.</param>
/// <param name="Reference">
/// The reference value; with drift, that at the origin. For a referenceValue, its method is given.
/// </param>
/// <param name="Slope">With drift: the change of the reference for each unit of the covariate, or each day.</param>
/// <param name="Origin">With drift: the weighted mean of the covariate.</param>
/// <param name="OriginDate">The origin as a date, if the measurements have dates.</param>
/// <param name="Consistency">The chi-square test of the included measurements; with drift, about the line.</param>
/// <param name="CoverageFactor">The k of the expanded uncertainties. Absent under NIST's procedures.</param>
/// <param name="ConfidenceLevel">Under NIST's procedures: the probability with which U holds the error.</param>
/// <param name="Unilateral">Each measurement against the reference, in request order.</param>
/// <param name="Bilateral">Every pair. Absent unless asked for.</param>
/// <param name="Warnings">What a reader should know before quoting the table.</param>
internal sealed record EquivalenceResponse(
    string? Transform,
    EstimateResponse Reference,
    EstimateResponse? Slope,
    double? Origin,
    string? OriginDate,
    ConsistencyResponse Consistency,
    double? CoverageFactor,
    double? ConfidenceLevel,
    UnilateralResponse[] Unilateral,
    IEnumerable<BilateralResponse>? Bilateral,
    IReadOnlyList<WarningResponse> Warnings
)
{
    public static EquivalenceResponse Of(
        CheckedSet input,
        EquivalenceOptions options,
        EquivalenceReport report,
        IReadOnlyList<Warning> warnings
    ) =>
        new(
            input.TransformName,
            EstimateResponse.Of(report.Reference, input.Places),
            report.Drift is { } drift ? EstimateResponse.Of(drift.Slope, input.Places) : null,
            report.Drift?.Origin,
            IsoDates.TextOf(report.Drift?.OriginDate),
            ConsistencyResponse.Of(report.Consistency),
            options.UsesQuantiles ? null : options.CoverageFactor,
            options.UsesQuantiles ? options.ConfidenceLevel : null,
            [
                .. Enumerable
                    .Range(0, report.Unilateral.Count)
                    .Select(index => UnilateralResponse.Of(index, report, input)),
            ],
            options.Bilateral
                ? report.Bilateral.Select(pair =>
                    BilateralResponse.Of(pair.First, pair.Second, pair.Degree, input.Places)
                )
                : null,
            input.Places.WarningsWith(warnings)
        );
}

/// <summary>One laboratory against the reference.</summary>
/// <param name="Index">Its position in the request, from 0.</param>
/// <param name="Label">Its label.</param>
/// <param name="Included">Whether it entered the reference.</param>
/// <param name="Rejected">True if the option reject excluded it; otherwise absent.</param>
/// <param name="ReferenceValue">With drift: the reference at its covariate.</param>
/// <param name="ExactReferenceValue">That value with more digits, where a double cannot hold them.</param>
/// <param name="ReferenceUncertainty">The standard uncertainty of that value.</param>
/// <param name="Difference">d, its value less the reference.</param>
/// <param name="Uncertainty">The standard uncertainty u(d). Absent if it may be infinite, with leaveOneOut.</param>
/// <param name="ExpandedUncertainty">U: k·u(d), or a quantile of the error under NIST's procedures.</param>
/// <param name="En">d/U.</param>
/// <param name="Zeta">d/u(d).</param>
/// <param name="Equivalent">Whether |d| ≤ U.</param>
/// <param name="Id">Its id, as sent.</param>
/// <param name="Row">Its row in the file, from 1.</param>
/// <param name="File">The name of that file, if the set came from several.</param>
internal sealed record UnilateralResponse(
    int Index,
    string? Label,
    bool Included,
    bool? Rejected,
    double? ReferenceValue,
    string? ExactReferenceValue,
    double? ReferenceUncertainty,
    double Difference,
    double? Uncertainty,
    double ExpandedUncertainty,
    double En,
    double? Zeta,
    bool Equivalent,
    string? Id,
    int? Row,
    string? File
)
{
    public static UnilateralResponse Of(int index, EquivalenceReport report, CheckedSet input)
    {
        var d = report.Unilateral[index];
        var reference = report.Drift?.ReferenceValues[index];
        var measurement = input.Measurements[index];
        return new(
            index,
            measurement.Label,
            measurement.Included,
            measurement.IsRejected ? true : null,
            reference?.Value,
            reference?.ExactValue?.ToString(),
            reference?.Uncertainty,
            d.Difference,
            d.HasUncertainty ? d.Uncertainty : null,
            d.ExpandedUncertainty,
            d.En,
            d.HasUncertainty ? d.Zeta : null,
            d.IsEquivalent,
            measurement.Id,
            input.Places.RowOf(index),
            input.Places.FileOf(index)
        );
    }
}

/// <summary>One laboratory against another.</summary>
/// <param name="First">The lower index.</param>
/// <param name="Second">The higher index.</param>
/// <param name="Difference">d, the first value less the second.</param>
/// <param name="Uncertainty">The standard uncertainty u(d). Absent if it may be infinite, with leaveOneOut.</param>
/// <param name="ExpandedUncertainty">U: k·u(d), or a quantile of the error under NIST's procedures.</param>
/// <param name="En">d/U.</param>
/// <param name="Zeta">d/u(d).</param>
/// <param name="Equivalent">Whether |d| ≤ U.</param>
/// <param name="FirstId">The id of the first.</param>
/// <param name="FirstRow">The row in the file of the first.</param>
/// <param name="SecondId">The id of the second.</param>
/// <param name="SecondRow">The row in the file of the second.</param>
internal sealed record BilateralResponse(
    int First,
    int Second,
    double Difference,
    double? Uncertainty,
    double ExpandedUncertainty,
    double En,
    double? Zeta,
    bool Equivalent,
    string? FirstId,
    int? FirstRow,
    string? SecondId,
    int? SecondRow
)
{
    public static BilateralResponse Of(int first, int second, DegreeOfEquivalence d, Places places) =>
        new(
            first,
            second,
            d.Difference,
            d.HasUncertainty ? d.Uncertainty : null,
            d.ExpandedUncertainty,
            d.En,
            d.HasUncertainty ? d.Zeta : null,
            d.IsEquivalent,
            places.IdOf(first),
            places.RowOf(first),
            places.IdOf(second),
            places.RowOf(second)
        );
}
