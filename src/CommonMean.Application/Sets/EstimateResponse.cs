namespace CommonMean.Application.Sets;

/// <summary>One method's common mean.</summary>
/// <remarks>Its texts are only made when they are read, since a CSV answer has none of them.</remarks>
internal sealed class EstimateResponse
{
    private readonly Estimate estimate;
    private readonly Places places;

    private EstimateResponse(Estimate estimate, Places places)
    {
        this.estimate = estimate;
        this.places = places;
        Interval = new(
            estimate.Level,
            estimate.Lower,
            estimate.Upper,
            estimate.ExactLower?.ToString(),
            estimate.ExactUpper?.ToString()
        );
    }

    /// <summary>The method's id.</summary>
    public string Method => estimate.Method.Id;

    /// <summary>The common mean.</summary>
    public double Value => estimate.Value;

    /// <summary>The value with more digits, where a double cannot hold it to 1e-3 of its uncertainty.</summary>
    public string? ExactValue => estimate.ExactValue?.ToString();

    /// <summary>Its standard uncertainty (1σ), the shared uncertainty included.</summary>
    public double Uncertainty => estimate.Uncertainty;

    /// <summary>Its interval at the confidence level.</summary>
    public IntervalResponse Interval { get; }

    /// <summary>
    /// Where the true value of one more measurement would lie. Only the weighted fits with one tau have it.
    /// </summary>
    public PredictionIntervalResponse? PredictionInterval => PredictionIntervalResponse.Of(estimate.PredictionInterval);

    /// <summary>The rounded result, as in 14.21 ± 0.79.</summary>
    public string Text => estimate.Text;

    /// <summary>The rounded result, as in 14.21(79).</summary>
    public string Concise => estimate.Concise;

    /// <summary>The rounded result as in 10.3 +2.4 −0.7, if the method gives two different sides.</summary>
    public string? AsymmetricText => estimate.AsymmetricText;

    /// <summary>The uncertainty times the option expand, if that is set.</summary>
    public ExpandedResponse? Expanded => ExpandedResponse.Of(estimate.Expanded);

    /// <summary>
    /// Figures particular to the method, such as tau or scaleFactor. They leave the shared uncertainty out.
    /// </summary>
    public IReadOnlyDictionary<string, double>? Details => estimate.Details.Count > 0 ? estimate.Details : null;

    /// <summary>The tests and the choice, for the method decisionTree.</summary>
    public DecisionResponse? Decision => DecisionResponse.Of(estimate.Decision);

    /// <summary>Why this estimate may mislead on this set, and what to do. Absent if there is none.</summary>
    public IReadOnlyList<WarningResponse>? Cautions =>
        estimate.Cautions.Count > 0 ? places.Describe(estimate.Cautions) : null;

    public static EstimateResponse Of(Estimate estimate, Places places) => new(estimate, places);

    /// <summary>Its standard uncertainty on each side.</summary>
    public (double Minus, double Plus) Sides() => (estimate.UncertaintyMinus, estimate.UncertaintyPlus);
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

/// <summary>The value ± k·√(τ² + u²), at the confidence level.</summary>
/// <param name="Lower">Its lower end.</param>
/// <param name="Upper">Its upper end.</param>
/// <param name="ExactLower">Its lower end with more digits, where a double cannot hold them.</param>
/// <param name="ExactUpper">Its upper end with more digits, where a double cannot hold them.</param>
internal sealed record PredictionIntervalResponse(double Lower, double Upper, string? ExactLower, string? ExactUpper)
{
    public static PredictionIntervalResponse? Of(PredictionInterval? ends) =>
        ends is null ? null : new(ends.Lower, ends.Upper, ends.ExactLower?.ToString(), ends.ExactUpper?.ToString());
}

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
