namespace CommonMean;

/// <summary>The fixed bounds on input. Within them no result overflows.</summary>
public static class Limits
{
    /// <summary>The largest magnitude of a value or an uncertainty.</summary>
    public const double MaxMagnitude = 1e300;

    /// <summary>The smallest standard uncertainty.</summary>
    public const double MinUncertainty = 1e-300;

    /// <summary>
    /// The range of the values, and the largest uncertainty, may be this many times the smallest uncertainty.
    /// </summary>
    public const double MaxSpread = 1e30;

    /// <summary>The most significant digits of a value that count. Further ones are rounded away.</summary>
    public const int MaxDigits = 34;

    /// <summary>The most components of one uncertainty.</summary>
    public const int MaxComponents = 100;

    /// <summary>The most readings of one measurement.</summary>
    public const int MaxReadings = 100_000;

    /// <summary>The fewest degrees of freedom of an uncertainty.</summary>
    public const double MinDegreesOfFreedom = 1;

    /// <summary>The lowest confidence or consistency level.</summary>
    public const double MinLevel = 0.5;

    /// <summary>The highest confidence or consistency level.</summary>
    public const double MaxLevel = 0.9999999;

    /// <summary>The confidence level of an interval for which none is given.</summary>
    public const double DefaultLevel = 0.95;

    /// <summary>The fewest bootstrap replicates.</summary>
    public const int MinReplicates = 1_000;

    /// <summary>The most bootstrap replicates.</summary>
    public const int MaxReplicates = 1_000_000;

    /// <summary>The fewest trials of a coverage simulation.</summary>
    public const int MinTrials = 1;

    /// <summary>The most trials of a coverage simulation.</summary>
    public const int MaxTrials = 1_000_000;

    /// <summary>The smallest factor by which a result is expanded.</summary>
    public const double MinCoverageFactor = 1;

    /// <summary>The largest factor by which a result is expanded.</summary>
    public const double MaxCoverageFactor = 1_000;

    /// <summary>The most measurements of a set that has correlation rules or pairs.</summary>
    public const int MaxCorrelatedByRules = 2_000;

    /// <summary>The most correlation rules.</summary>
    public const int MaxCorrelationRules = 100;

    /// <summary>The most correlation pairs.</summary>
    public const int MaxCorrelationPairs = 100_000;

    /// <summary>The most subgroups.</summary>
    public const int MaxSubgroups = 1_000;

    /// <summary>The most subgroups of which every pair is compared.</summary>
    public const int MaxComparedSubgroups = 20;

    /// <summary>The highest degree of a trend.</summary>
    public const int MaxDegree = 3;

    /// <summary>The most predictions of a trend.</summary>
    public const int MaxPredictions = 1_000;

    /// <summary>The most included measurements of a cumulative mean.</summary>
    public const int MaxCumulative = 1_000;

    /// <summary>The most adjusted quantities; and the most fixed ones, and the most derived ones.</summary>
    public const int MaxQuantities = 1_500;

    /// <summary>The most terms of one measurement or derived quantity.</summary>
    public const int MaxTerms = 100;

    /// <summary>The largest size of a term's factor. The smallest, other than 0, is its reciprocal.</summary>
    public const double MaxTermFactor = 1e30;

    /// <summary>In an adjustment, the largest uncertainty may be this many times the smallest.</summary>
    public const double MaxAdjustedSpread = 1e70;

    /// <summary>The most quantities times measurements for which weights and budgets are given.</summary>
    public const int MaxWeights = 10_000_000;

    /// <summary>The most sources of a series.</summary>
    public const int MaxSources = 200;

    /// <summary>The lowest that the least factor on a source's uncertainties may be set.</summary>
    public const double MinSourceScale = 0.1;
}
