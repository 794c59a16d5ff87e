using CommonMean.Application.Sets;

namespace CommonMean.Application.Questions.Means;

/// <summary>How one measurement stands to the weighted mean.</summary>
/// <param name="Label">Its label, as sent.</param>
/// <param name="Value">Its value.</param>
/// <param name="ExactValue">Its value as written, where the set needs digits that a double does not have.</param>
/// <param name="Uncertainty">
/// Its standard uncertainty, or the mean of two different sides. Absent if it has none.
/// </param>
/// <param name="UncertaintyPlus">Its standard uncertainty above the value, if the sides differ.</param>
/// <param name="UncertaintyMinus">Its standard uncertainty below the value, if the sides differ.</param>
/// <param name="DegreesOfFreedom">Its degrees of freedom, if finite.</param>
/// <param name="Included">Whether it entered the estimates.</param>
/// <param name="Rejected">True if the option reject excluded it; otherwise absent.</param>
/// <param name="Weight">Its share of the weight: 0 if excluded, and possibly negative with correlations.</param>
/// <param name="ResultWeight">Its share in the headline. Absent unless that is a weighted sum of the values.</param>
/// <param name="NormalizedResidual">
/// Its distance from the mean in standard deviations of that distance. Absent where it alone fixes the mean.
/// </param>
/// <param name="Outlier">Whether the residual is too large at the consistency level. Flagging removes nothing.</param>
/// <param name="ResultResidual">
/// The normalised residual once the headline's tau is added to every uncertainty. Absent unless it found one.
/// </param>
/// <param name="ResultOutlier">
/// Whether it is an outlier under the headline: by resultResidual, and never for one of two included values. Absent
/// where that is the same as outlier.
/// </param>
/// <param name="Id">Its id, as sent.</param>
/// <param name="Row">Its row in the file, from 1.</param>
/// <param name="File">The name of that file, if the set came from several.</param>
internal sealed record MeasurementResponse(
    string? Label,
    double Value,
    string? ExactValue,
    double? Uncertainty,
    double? UncertaintyPlus,
    double? UncertaintyMinus,
    double? DegreesOfFreedom,
    bool Included,
    bool? Rejected,
    double Weight,
    double? ResultWeight,
    double? NormalizedResidual,
    bool Outlier,
    double? ResultResidual,
    bool? ResultOutlier,
    string? Id,
    int? Row,
    string? File
)
{
    public static MeasurementResponse[] Of(IReadOnlyList<MeasurementResult> results, Places places)
    {
        var responses = new MeasurementResponse[results.Count];
        for (var index = 0; index < responses.Length; index++)
            responses[index] = Of(results[index], index, places);
        return responses;
    }

    private static MeasurementResponse Of(MeasurementResult result, int index, Places places)
    {
        var m = result.Measurement;
        return new MeasurementResponse(
            m.Label,
            m.Value,
            result.ExactValue?.ToString(),
            m.HasUncertainty ? m.Uncertainty : null,
            m.IsAsymmetric ? m.UncertaintyPlus : null,
            m.IsAsymmetric ? m.UncertaintyMinus : null,
            double.IsFinite(m.DegreesOfFreedom) ? m.DegreesOfFreedom : null,
            m.Included,
            m.IsRejected ? true : null,
            result.Weight,
            result.ResultWeight,
            result.NormalizedResidual,
            result.IsOutlier,
            result.ResultResidual,
            result.IsResultOutlier == result.IsOutlier ? null : result.IsResultOutlier,
            m.Id,
            places.RowOf(index),
            places.FileOf(index)
        );
    }
}
