namespace CommonMean;

/// <summary>What measurements must have in common for a <see cref="CorrelationRule"/> to hold between them.</summary>
public enum CorrelationScope
{
    /// <summary>Their <see cref="Measurement.Label"/>.</summary>
    Label,

    /// <summary>Their <see cref="Measurement.Subgroup"/>.</summary>
    Subgroup,

    /// <summary>Their <see cref="Measurement.Quantity"/>, or all their <see cref="Measurement.Terms"/>.</summary>
    Quantity,
}

/// <summary>One correlation for every two measurements that have something in common.</summary>
/// <param name="Correlation">From −1 to 1.</param>
/// <param name="Within">What they must have in common. Null takes every pair.</param>
/// <param name="Component">The component that is correlated. Null means the whole uncertainty.</param>
public sealed record CorrelationRule(double Correlation, CorrelationScope? Within, string? Component = null);

/// <summary>The correlation of two measurements.</summary>
/// <param name="First">The <see cref="Measurement.Id"/> of one.</param>
/// <param name="Second">That of the other.</param>
/// <param name="Correlation">From −1 to 1.</param>
/// <param name="Component">The component that is correlated. Null means the whole uncertainty.</param>
public sealed record CorrelationPair(string First, string Second, double Correlation, string? Component = null);
