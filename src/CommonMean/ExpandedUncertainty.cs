using CommonMean.Reporting;

namespace CommonMean;

/// <summary>A standard uncertainty multiplied by a coverage factor.</summary>
public sealed class ExpandedUncertainty
{
    private readonly Restored value;
    private readonly Rounding rounding;

    private ExpandedUncertainty(Restored value, double standard, double factor, Rounding rounding)
    {
        this.value = value;
        this.rounding = rounding;
        CoverageFactor = factor;
        Uncertainty = factor * standard;
    }

    /// <summary>The factor k.</summary>
    public double CoverageFactor { get; }

    /// <summary>U = k·u.</summary>
    public double Uncertainty { get; }

    /// <summary>The value with U, rounded, as in <c>14.2 ± 1.6</c>.</summary>
    public string Text => RoundedText.Of(value, Uncertainty, rounding).Text;

    internal static ExpandedUncertainty? Of(Restored value, double standard, double? factor, Rounding rounding) =>
        factor is { } k ? new(value, standard, k, rounding) : null;
}
