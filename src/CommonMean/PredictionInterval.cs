using CommonMean.Estimators;
using CommonMean.Reporting;

namespace CommonMean;

/// <summary>An interval that allows for the hidden scatter of one more measurement.</summary>
public sealed class PredictionInterval
{
    private readonly Restored lower;
    private readonly Restored upper;
    private readonly double uncertainty;

    private PredictionInterval(Restored lower, Restored upper, double uncertainty) =>
        (this.lower, this.upper, this.uncertainty) = (lower, upper, uncertainty);

    /// <summary>The lower end.</summary>
    public double Lower => lower.Value;

    /// <summary>The upper end.</summary>
    public double Upper => upper.Value;

    /// <summary>The lower end with its further digits, where a double cannot hold them.</summary>
    public ExactNumber? ExactLower => lower.ExactBeside(uncertainty);

    /// <summary>The upper end with its further digits, where a double cannot hold them.</summary>
    public ExactNumber? ExactUpper => upper.ExactBeside(uncertainty);

    /// <summary>Null if it is too wide to be brought back from logarithms.</summary>
    internal static PredictionInterval? Of(in Fit fit, in Fit withShared, Frame frame, double uncertainty)
    {
        var factor = fit.Above > 0 ? fit.Above / fit.Uncertainty : 0;
        var halfWidth = double.Hypot(withShared.Above, factor * fit.Details!["tau"]);
        var upper = frame.Restore(fit.Value + halfWidth);
        return double.IsFinite(upper.Value) ? new(frame.Restore(fit.Value - halfWidth), upper, uncertainty) : null;
    }
}
