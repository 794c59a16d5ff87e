namespace CommonMean;

/// <summary>One named part of a measurement's standard uncertainty, such as <c>stat</c>. It may be 0.</summary>
public sealed record UncertaintyComponent
{
    /// <summary>A component that is the same on both sides of the value.</summary>
    public UncertaintyComponent(string name, double uncertainty)
        : this(name, uncertainty, uncertainty) { }

    /// <summary>A component with different sizes above and below the value.</summary>
    /// <exception cref="ArgumentException">The name is empty, or a number is outside <see cref="Limits"/>.</exception>
    public UncertaintyComponent(string name, double uncertaintyPlus, double uncertaintyMinus)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        Name = name.Trim();
        UncertaintyPlus = Require.InRange(uncertaintyPlus, 0, Limits.MaxMagnitude, nameof(uncertaintyPlus));
        UncertaintyMinus = Require.InRange(uncertaintyMinus, 0, Limits.MaxMagnitude, nameof(uncertaintyMinus));
    }

    /// <summary>Its name. Names that differ only in letter case are the same component.</summary>
    public string Name { get; }

    /// <summary>The mean of its two sides.</summary>
    public double Uncertainty => (UncertaintyPlus + UncertaintyMinus) / 2;

    /// <summary>Its size above the value.</summary>
    public double UncertaintyPlus { get; }

    /// <summary>Its size below the value.</summary>
    public double UncertaintyMinus { get; }

    /// <summary>Its degrees of freedom: at least 1, and infinite by default.</summary>
    public double DegreesOfFreedom
    {
        get;
        init => field = Require.InRange(value, Limits.MinDegreesOfFreedom, double.PositiveInfinity);
    } = double.PositiveInfinity;

    internal static StringComparer Names => StringComparer.OrdinalIgnoreCase;
}
