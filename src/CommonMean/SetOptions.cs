namespace CommonMean;

/// <summary>What is pooled in place of the values.</summary>
public enum Transform
{
    /// <summary>The values themselves.</summary>
    None,

    /// <summary>
    /// Their natural logarithms. Estimates and intervals are given back as exp, and u as value·u. Differences, τ and
    /// other details stay logarithms.
    /// </summary>
    Log,
}

/// <summary>A rule that finds outliers. <see cref="OutlierReport"/> shows what each one flags.</summary>
public enum RejectionCriterion
{
    /// <summary>The normalised residual at the consistency level.</summary>
    NormalizedResidual,

    /// <summary>Chauvenet's criterion.</summary>
    Chauvenet,

    /// <summary>Peirce's criterion.</summary>
    Peirce,

    /// <summary>Birch's criterion.</summary>
    Birch,

    /// <summary>Whatever lies outside the largest subset that passes the chi-square test.</summary>
    LargestConsistentSubset,
}

/// <summary>How <see cref="MeasurementSet.Prepare"/> takes the measurements.</summary>
public sealed record SetOptions
{
    /// <summary>Independent measurements with uncertainties, taken as they are.</summary>
    public static SetOptions Default { get; } = new();

    /// <summary>
    /// A symmetric, positive definite matrix with a unit diagonal and a row for every measurement, or null.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<double>>? Correlations { get; init; }

    /// <summary>
    /// The correlation between measurements of each named component, in place of <see cref="Correlations"/>. Other
    /// components are independent.
    /// </summary>
    public IReadOnlyDictionary<string, ComponentCorrelation>? ComponentCorrelations { get; init; }

    /// <summary>
    /// Correlations of measurements that have something in common. A rule overrides earlier ones, and a number in
    /// <see cref="ComponentCorrelations"/>. It does not go with a matrix for the same component.
    /// </summary>
    public IReadOnlyList<CorrelationRule>? CorrelationRules { get; init; }

    /// <summary>Correlations of single pairs. They override the rules.</summary>
    public IReadOnlyList<CorrelationPair>? CorrelationPairs { get; init; }

    /// <summary>
    /// The period of values that are angles or phases. Estimates lie from 0 up to it, or within half of it from 0 if
    /// a value is negative.
    /// </summary>
    public double? Period
    {
        get;
        init =>
            field = value is { } period ? Require.InRange(period, Limits.MinUncertainty, Limits.MaxMagnitude) : null;
    }

    /// <summary>
    /// Whether the measurements are of several quantities, which may have different units. Such a set is not held to
    /// <see cref="Limits.MaxSpread"/>, and only <see cref="EstimatorService.Adjust"/> takes it.
    /// </summary>
    public bool SeveralQuantities { get; init; }

    /// <summary>Whether to use the values alone. Methods that need uncertainties are then skipped.</summary>
    public bool Unweighted { get; init; }

    /// <summary>What is pooled in place of the values.</summary>
    public Transform Transform { get; init; }

    /// <summary>The rule whose outliers are excluded, in one pass. Null keeps every measurement.</summary>
    public RejectionCriterion? Reject { get; init; }

    /// <summary>The level of the tests that <see cref="Reject"/> makes.</summary>
    public double ConsistencyLevel
    {
        get;
        init => field = Require.Level(value);
    } = AnalysisOptions.Default.ConsistencyLevel;
}

/// <summary>How one component's errors are correlated between measurements.</summary>
public sealed class ComponentCorrelation
{
    /// <summary>The same coefficient for every pair. 1 is an error that all share.</summary>
    public ComponentCorrelation(double coefficient) => Coefficient = coefficient;

    /// <summary>A symmetric matrix with a unit diagonal and a row for every measurement.</summary>
    public ComponentCorrelation(IReadOnlyList<IReadOnlyList<double>> matrix) =>
        Matrix = matrix ?? throw new ArgumentNullException(nameof(matrix));

    internal double Coefficient { get; }

    internal IReadOnlyList<IReadOnlyList<double>>? Matrix { get; }

    internal double Between(int first, int second) =>
        Matrix is null ? Coefficient : (Matrix[first][second] + Matrix[second][first]) / 2;
}
