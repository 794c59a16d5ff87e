using CommonMean.Reporting;

namespace CommonMean.Diagnostics.Outliers;

/// <summary>The mean of some of the measurements, brought back to the user's unit.</summary>
internal readonly struct PartialMean
{
    private readonly Restored restored;
    private readonly double? expand;

    public PartialMean(Frame frame, double value, double uncertainty, double? expand)
    {
        this.expand = expand;
        restored = frame.Restore(value);
        Uncertainty = uncertainty * frame.SlopeAt(restored);
    }

    public double Value => restored.Value;

    public double Uncertainty { get; }

    public ExactNumber? ExactValue => restored.ExactBeside(Uncertainty);

    public ExpandedUncertainty? Expanded => ExpandedUncertainty.Of(restored, Uncertainty, expand, Rounding.Gum);
}
