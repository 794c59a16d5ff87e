namespace CommonMean.Application.Answers;

/// <summary>One method's common mean.</summary>
/// <param name="Method">The method's id.</param>
/// <param name="Value">The common mean.</param>
/// <param name="ExactValue">
/// The value with more digits, where a double cannot hold it to 1e-3 of its uncertainty.
/// </param>
/// <param name="Uncertainty">Its standard uncertainty (1σ), the shared uncertainty included.</param>
/// <param name="Interval">Its interval at the confidence level.</param>
/// <param name="Text">The rounded result, as in 14.21 ± 0.79.</param>
/// <param name="Concise">The rounded result, as in 14.21(79).</param>
/// <param name="AsymmetricText">
/// The rounded result as in 10.3 +2.4 −0.7, if the method gives two different sides.
/// </param>
/// <param name="Expanded">The uncertainty times the option expand, if that is set.</param>
/// <param name="Details">
/// Figures particular to the method, such as tau or scaleFactor. They leave the shared uncertainty out.
/// </param>
/// <param name="Decision">The tests and the choice, for the method decisionTree.</param>
/// <param name="Cautions">Why this estimate may mislead on this set, and what to do. Absent if there is none.</param>
internal sealed record EstimateResponse(
    string Method,
    double Value,
    string? ExactValue,
    double Uncertainty,
    IntervalResponse Interval,
    string Text,
    string Concise,
    string? AsymmetricText,
    ExpandedResponse? Expanded,
    IReadOnlyDictionary<string, double>? Details,
    DecisionResponse? Decision,
    IReadOnlyList<WarningResponse>? Cautions
)
{
    public static EstimateResponse Of(Estimate estimate, Func<int, int>? rowOf = null) =>
        new(
            estimate.Method.Id,
            estimate.Value,
            estimate.ExactValue?.ToString(),
            estimate.Uncertainty,
            new IntervalResponse(
                estimate.Level,
                estimate.Lower,
                estimate.Upper,
                estimate.ExactLower?.ToString(),
                estimate.ExactUpper?.ToString()
            ),
            estimate.Text,
            estimate.Concise,
            estimate.AsymmetricText,
            ExpandedResponse.Of(estimate.Expanded),
            estimate.Details.Count > 0 ? estimate.Details : null,
            DecisionResponse.Of(estimate.Decision),
            estimate.Cautions.Count > 0 ? WarningResponse.Of(estimate.Cautions, rowOf) : null
        );
}

/// <summary>An interval for the true value.</summary>
/// <param name="Level">Its confidence level.</param>
/// <param name="Lower">Its lower end.</param>
/// <param name="Upper">Its upper end.</param>
/// <param name="ExactLower">Its lower end with more digits, where a double cannot hold them.</param>
/// <param name="ExactUpper">Its upper end with more digits, where a double cannot hold them.</param>
internal sealed record IntervalResponse(
    double Level,
    double Lower,
    double Upper,
    string? ExactLower,
    string? ExactUpper
);

/// <summary>A standard uncertainty multiplied by a coverage factor.</summary>
/// <param name="CoverageFactor">The factor k.</param>
/// <param name="Uncertainty">U = k·u.</param>
/// <param name="Text">The value with U, rounded, as in 14.2 ± 1.6.</param>
internal sealed record ExpandedResponse(double CoverageFactor, double Uncertainty, string Text)
{
    public static ExpandedResponse? Of(ExpandedUncertainty? expanded) =>
        expanded is null ? null : new(expanded.CoverageFactor, expanded.Uncertainty, expanded.Text);
}

/// <summary>The three tests of the NIST Decision Tree, and the procedure that they lead to.</summary>
/// <param name="Choice">The id of the procedure that gave the estimate.</param>
/// <param name="HomogeneityPValue">Of the chi-square test. From 0.10 the set counts as homogeneous.</param>
/// <param name="NormalityPValue">Of the Shapiro–Wilk test. From 0.05 the set counts as Gaussian.</param>
/// <param name="SymmetryPValue">Of the Miao–Gel–Gastwirth test. From 0.05 the set counts as symmetric.</param>
/// <param name="Explanation">Why the tree made this choice, in plain words.</param>
internal sealed record DecisionResponse(
    string Choice,
    double HomogeneityPValue,
    double NormalityPValue,
    double SymmetryPValue,
    string Explanation
)
{
    public static DecisionResponse? Of(Decision? decision) =>
        decision is null
            ? null
            : new(
                decision.Choice.Id,
                decision.HomogeneityPValue,
                decision.NormalityPValue,
                decision.SymmetryPValue,
                decision.Explanation
            );
}
