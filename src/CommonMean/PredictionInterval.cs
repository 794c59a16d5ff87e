using CommonMean.Reporting;

namespace CommonMean;

/// <summary>An interval that allows for the hidden scatter of one more measurement.</summary>
public sealed class PredictionInterval
{
    private readonly Restored lower;
    private readonly Restored upper;
    private readonly double uncertainty;

    internal PredictionInterval(Restored lower, Restored upper, double uncertainty) =>
        (this.lower, this.upper, this.uncertainty) = (lower, upper, uncertainty);

    /// <summary>The lower end.</summary>
    public double Lower => lower.Value;

    /// <summary>The upper end.</summary>
    public double Upper => upper.Value;

    /// <summary>The lower end with its further digits, where a double cannot hold them.</summary>
    public ExactNumber? ExactLower => lower.ExactBeside(uncertainty);

    /// <summary>The upper end with its further digits, where a double cannot hold them.</summary>
    public ExactNumber? ExactUpper => upper.ExactBeside(uncertainty);
}
