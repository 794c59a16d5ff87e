namespace CommonMean;

/// <summary>A polynomial in the covariate, fitted to the measurements.</summary>
public sealed class TrendReport : LinearReport
{
    internal TrendReport() { }

    /// <summary>The covariate from which the powers count.</summary>
    public double Origin { get; internal init; }

    /// <summary>The origin as a date, if the set has dates.</summary>
    public DateTimeOffset? OriginDate { get; internal init; }

    /// <summary>
    /// The coefficient of each power of (covariate − origin), from 0. The first is the value at the origin. For a set
    /// of logarithms the others are those of the logarithm.
    /// </summary>
    public IReadOnlyList<EstimatedValue> Coefficients { get; internal init; } = [];

    /// <summary>The correlations of the classical coefficients.</summary>
    public IReadOnlyList<IReadOnlyList<double>> Correlation { get; internal init; } = [];

    /// <summary>The chi-square test of the residuals. Null with as many coefficients as measurements.</summary>
    public Consistency? Consistency { get; internal init; }

    /// <summary>Each method's test that there is no trend.</summary>
    public IReadOnlyList<MethodTest> Tests { get; internal init; } = [];

    /// <summary>The value at each covariate that was asked for.</summary>
    public IReadOnlyList<TrendPrediction> Predictions { get; internal init; } = [];

    /// <summary>The headline's curve at even steps across all covariates and predictions, for drawing.</summary>
    public IReadOnlyList<(double Covariate, Estimate Result)> Band { get; internal init; } = [];

    /// <summary>The common mean of the first 1, 2, 3, … included measurements. Empty unless asked for.</summary>
    public IReadOnlyList<CumulativeMean> Cumulative { get; internal init; } = [];
}

/// <summary>The value of a trend at one covariate.</summary>
/// <param name="Covariate">The covariate.</param>
/// <param name="Date">The same as a date, if the set has dates.</param>
/// <param name="Value">The value there.</param>
public sealed record TrendPrediction(double Covariate, DateTimeOffset? Date, EstimatedValue Value);

/// <summary>The common mean of the first measurements in order of the covariate. Ties keep the set's order.</summary>
/// <param name="Covariate">The covariate of the last of them.</param>
/// <param name="Date">The same as a date, if the set has dates.</param>
/// <param name="Count">How many they are.</param>
/// <param name="Result">The headline's estimate, or <c>classical</c> where the headline does not apply.</param>
public sealed record CumulativeMean(double Covariate, DateTimeOffset? Date, int Count, Estimate Result);
