using CommonMean.Application.Sets;

namespace CommonMean.Application.Questions.Equivalence;

/// <summary>The degrees of equivalence of a comparison.</summary>
/// <param name="Transform">log, if logarithms were pooled. Each difference is then the logarithm of a ratio.</param>
/// <param name="Reference">The reference value.</param>
/// <param name="Consistency">The chi-square test of the included measurements.</param>
/// <param name="CoverageFactor">The k of the expanded uncertainties. Absent under NIST's procedures.</param>
/// <param name="ConfidenceLevel">Under NIST's procedures: the probability with which U holds the error.</param>
/// <param name="Unilateral">Each measurement against the reference, in request order.</param>
/// <param name="Bilateral">Every pair. Absent unless asked for.</param>
/// <param name="Warnings">What a reader should know before quoting the table.</param>
internal sealed record EquivalenceResponse(
    string? Transform,
    EstimateResponse Reference,
    ConsistencyResponse Consistency,
    double? CoverageFactor,
    double? ConfidenceLevel,
    UnilateralResponse[] Unilateral,
    IEnumerable<BilateralResponse>? Bilateral,
    IReadOnlyList<WarningResponse> Warnings
)
{
    public static EquivalenceResponse Of(CheckedSet input, EquivalenceOptions options, EquivalenceReport report) =>
        new(
            input.TransformName,
            EstimateResponse.Of(report.Reference, input.Places),
            ConsistencyResponse.Of(report.Consistency),
            options.UsesQuantiles ? null : options.CoverageFactor,
            options.UsesQuantiles ? options.ConfidenceLevel : null,
            [.. report.Unilateral.Select((degree, index) => UnilateralResponse.Of(index, degree, input))],
            options.Bilateral
                ? report.Bilateral.Select(pair =>
                    BilateralResponse.Of(pair.First, pair.Second, pair.Degree, input.Places)
                )
                : null,
            input.Places.WarningsWith(report.Warnings)
        );
}

/// <summary>One laboratory against the reference.</summary>
/// <param name="Index">Its position in the request, from 0.</param>
/// <param name="Label">Its label.</param>
/// <param name="Included">Whether it entered the reference.</param>
/// <param name="Rejected">True if the option reject excluded it; otherwise absent.</param>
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
    public static UnilateralResponse Of(int index, DegreeOfEquivalence d, CheckedSet input)
    {
        var measurement = input.Measurements[index];
        return new(
            index,
            measurement.Label,
            measurement.Included,
            measurement.IsRejected ? true : null,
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
