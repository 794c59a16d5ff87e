using CommonMean.Application.Sets;

namespace CommonMean.Application.Questions.Proficiency;

/// <summary>The scores of a proficiency test, by ISO 13528.</summary>
/// <param name="Transform">
/// log, if logarithms were scored. Sigma and the differences are then natural logarithms.
/// </param>
/// <param name="Method">The method that gave the assigned value or sigma. Absent if both were given.</param>
/// <param name="AssignedValue">The assigned value X.</param>
/// <param name="ExactAssignedValue">X with more digits, where a double cannot hold them.</param>
/// <param name="AssignedUncertainty">The standard uncertainty of X.</param>
/// <param name="Sigma">The standard deviation for proficiency assessment.</param>
/// <param name="SignalScore">
/// The score that the signals follow: z, or zPrime if X is uncertain by over 0.3·sigma.
/// </param>
/// <param name="Scores">Each measurement, included or not, in request order.</param>
/// <param name="Warnings">What a reader should know before quoting the scores.</param>
internal sealed record ProficiencyResponse(
    string? Transform,
    string? Method,
    double AssignedValue,
    string? ExactAssignedValue,
    double AssignedUncertainty,
    double Sigma,
    string SignalScore,
    ScoreResponse[] Scores,
    IReadOnlyList<WarningResponse> Warnings
)
{
    public const string ZPrime = "zPrime";

    public static ProficiencyResponse Of(
        CheckedSet input,
        ProficiencyOptions options,
        ProficiencyReport report,
        IReadOnlyList<Warning> warnings
    ) =>
        new(
            input.TransformName,
            options.AssignedValue is null || options.Sigma is null ? options.Method.Id : null,
            report.AssignedValue,
            report.ExactAssignedValue?.ToString(),
            report.AssignedUncertainty,
            report.Sigma,
            report.SignalsFollowZPrime ? ZPrime : "z",
            [.. report.Scores.Select((score, i) => ScoreResponse.Of(i, input.Measurements[i], score, input.Places))],
            input.Places.WarningsWith(warnings)
        );
}

/// <summary>One laboratory's scores.</summary>
/// <param name="Index">Its position in the request, from 0.</param>
/// <param name="Label">Its label.</param>
/// <param name="Included">Whether it may enter the robust method.</param>
/// <param name="Value">Its result.</param>
/// <param name="ExactValue">The result as it was written, if a double does not hold its digits.</param>
/// <param name="Uncertainty">The standard uncertainty of the result. Absent if it has none.</param>
/// <param name="Difference">d, its value less the assigned value.</param>
/// <param name="Z">d/sigma.</param>
/// <param name="ZPrime">d over sigma and the assigned uncertainty, added in quadrature.</param>
/// <param name="Zeta">d over its own and the assigned uncertainty. Absent if it has no uncertainty.</param>
/// <param name="En">
/// The same with expanded uncertainties; satisfactory up to 1. Absent if it has no uncertainty.
/// </param>
/// <param name="Signal">satisfactory up to 2, warning below 3, and action from 3.</param>
/// <param name="Id">Its id, as sent.</param>
/// <param name="Row">Its row in the file, from 1.</param>
/// <param name="File">The name of that file, if the set came from several.</param>
internal sealed record ScoreResponse(
    int Index,
    string? Label,
    bool Included,
    double Value,
    string? ExactValue,
    double? Uncertainty,
    double Difference,
    double Z,
    double ZPrime,
    double? Zeta,
    double? En,
    string Signal,
    string? Id,
    int? Row,
    string? File
)
{
    public static ScoreResponse Of(int index, Measurement measurement, ProficiencyScore score, Places places) =>
        new(
            index,
            measurement.Label,
            measurement.Included,
            measurement.Value,
            measurement.ExactValue.HasMoreDigitsThanDouble() ? measurement.ExactValue.ToString() : null,
            measurement.HasUncertainty ? measurement.Uncertainty : null,
            score.Difference,
            score.Z,
            score.ZPrime,
            score.Zeta,
            score.En,
            WireJson.NameOf(score.Signal),
            measurement.Id,
            places.RowOf(index),
            places.FileOf(index)
        );
}
