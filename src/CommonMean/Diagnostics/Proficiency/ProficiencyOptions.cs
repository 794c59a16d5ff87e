namespace CommonMean;

/// <summary>
/// The options of <see cref="EstimatorService.ScoreProficiency"/>. A number outside <see cref="Limits"/> throws.
/// </summary>
public sealed record ProficiencyOptions
{
    /// <summary>The assigned value X. Null takes Algorithm A of the included values.</summary>
    public ExactNumber? AssignedValue
    {
        get;
        init
        {
            Require.InRange(value?.ToDouble() ?? 0, -Limits.MaxMagnitude, Limits.MaxMagnitude);
            field = value;
        }
    }

    /// <summary>The standard uncertainty of X, which may be 0. It is required if X is given.</summary>
    public double? AssignedUncertainty
    {
        get;
        init => field = value is { } u ? Require.InRange(u, 0, Limits.MaxMagnitude) : null;
    }

    /// <summary>
    /// The standard deviation for proficiency assessment; for a set of logarithms, that of the natural logarithms.
    /// Null takes Algorithm A's robust deviation.
    /// </summary>
    public double? Sigma
    {
        get;
        init => field = value is { } sigma ? Require.InRange(sigma, Limits.MinUncertainty, Limits.MaxMagnitude) : null;
    }

    /// <inheritdoc cref="AnalysisOptions.WorkLimit"/>
    public TimeSpan WorkLimit { get; init; } = TimeSpan.MaxValue;
}
