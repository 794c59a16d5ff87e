namespace CommonMean;

/// <summary>The options of <see cref="EstimatorService.CombineSeries"/>.</summary>
public sealed record SeriesOptions
{
    /// <summary>
    /// How each quantity is combined: the headline, which must not be slow, and the levels and rounding. No other
    /// method is computed.
    /// </summary>
    public AnalysisOptions Analysis { get; init; } = AnalysisOptions.Default;

    /// <summary>Whether each source gets an offset.</summary>
    public bool Offsets { get; init; } = true;

    /// <summary>Whether each source gets a factor on its uncertainties.</summary>
    public bool Scales { get; init; } = true;

    /// <summary>The source whose offset is 0. Without one, the offsets add up to 0. It needs offsets.</summary>
    public string? ReferenceLabel
    {
        get;
        init => field = value?.Trim();
    }

    /// <summary>
    /// The least factor, from 0.1 to 1. Sources that share errors agree too well, so a factor under 1 may be false.
    /// </summary>
    public double MinScale
    {
        get;
        init => field = Require.InRange(value, Limits.MinSourceScale, 1);
    } = 1;
}
