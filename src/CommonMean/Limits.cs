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
}
