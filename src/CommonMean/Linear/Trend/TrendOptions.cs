namespace CommonMean;

/// <summary>
/// The options of <see cref="EstimatorService.FitTrend"/>. A number outside <see cref="Limits"/> throws.
/// </summary>
public sealed record TrendOptions
{
    /// <summary>The methods that are computed unless others are asked for.</summary>
    public static IReadOnlyList<Method> DefaultMethods => SubgroupOptions.DefaultMethods;

    /// <inheritdoc cref="AdjustmentOptions.Analysis"/>
    public AnalysisOptions Analysis { get; init; } = AnalysisOptions.Default;

    /// <summary>The degree of the polynomial, from 1 to <see cref="Limits.MaxDegree"/>.</summary>
    public int Degree
    {
        get;
        init => field = (int)Require.InRange(value, 1, Limits.MaxDegree);
    } = 1;

    /// <summary>The covariate from which the powers count. Null takes its classical weighted mean.</summary>
    public double? Origin
    {
        get;
        init => field = Require.Magnitude(value);
    }

    /// <summary>The origin as a date, for a set with dates.</summary>
    public DateTimeOffset? OriginDate { get; init; }

    /// <summary>The covariates at which to predict the value, up to <see cref="Limits.MaxPredictions"/>.</summary>
    public IReadOnlyList<double> At { get; init; } = [];

    /// <summary>The same as dates, for a set with dates.</summary>
    public IReadOnlyList<DateTimeOffset> AtDates { get; init; } = [];

    /// <summary>Whether to give <see cref="TrendReport.Cumulative"/>.</summary>
    public bool Cumulative { get; init; }

    /// <summary>The number of points of <see cref="TrendReport.Band"/>, up to the limit on predictions.</summary>
    public int BandPoints
    {
        get;
        init => field = (int)Require.InRange(value, 0, Limits.MaxPredictions);
    }
}
