namespace CommonMean;

/// <summary>
/// The options of <see cref="EstimatorService.ScoreProficiency"/>. A number outside <see cref="Limits"/> throws.
/// </summary>
public sealed record ProficiencyOptions
{
    /// <summary>The methods that can give the assigned value and sigma.</summary>
    public static IReadOnlyList<Method> Methods { get; } =
    [MethodCatalogue.Get("algorithmA"), MethodCatalogue.Get("qHampel")];

    /// <summary>The robust method: one of <see cref="Methods"/>, and <c>algorithmA</c> by default.</summary>
    public Method Method
    {
        get;
        init =>
            field = Methods.Contains(value)
                ? value
                : throw new ArgumentException("Must be one of Methods.", nameof(Method));
    } = Methods[0];

    /// <summary>The assigned value X. Null takes the method's estimate from the included values.</summary>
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
    /// Null takes the method's robust deviation.
    /// </summary>
    public double? Sigma
    {
        get;
        init => field = value is { } sigma ? Require.InRange(sigma, Limits.MinUncertainty, Limits.MaxMagnitude) : null;
    }

    /// <inheritdoc cref="AnalysisOptions.WorkLimit"/>
    public TimeSpan WorkLimit { get; init; } = TimeSpan.MaxValue;
}
