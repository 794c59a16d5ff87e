namespace CommonMean;

/// <summary>One measured value with its standard uncertainty (1σ), within <see cref="Limits"/>.</summary>
public sealed record Measurement
{
    /// <summary>A value with a symmetric standard uncertainty.</summary>
    /// <exception cref="ArgumentOutOfRangeException">A number is outside <see cref="Limits"/>.</exception>
    public Measurement(double value, double uncertainty)
    {
        Value = Require.InRange(value, -Limits.MaxMagnitude, Limits.MaxMagnitude, nameof(value));
        UncertaintyPlus = UncertaintyMinus = Checked(uncertainty, nameof(uncertainty));
    }

    /// <summary>A value with different standard uncertainties above and below it, both positive.</summary>
    /// <exception cref="ArgumentOutOfRangeException">A number is outside <see cref="Limits"/>.</exception>
    public Measurement(double value, double uncertaintyPlus, double uncertaintyMinus)
        : this(value, Checked(uncertaintyPlus, nameof(uncertaintyPlus))) =>
        UncertaintyMinus = Checked(uncertaintyMinus, nameof(uncertaintyMinus));

    /// <summary>The measured value.</summary>
    public double Value { get; }

    /// <summary>The standard uncertainty: the mean of the two sides.</summary>
    public double Uncertainty => (UncertaintyPlus + UncertaintyMinus) / 2;

    /// <summary>The standard uncertainty above the value.</summary>
    public double UncertaintyPlus { get; }

    /// <summary>The standard uncertainty below the value.</summary>
    public double UncertaintyMinus { get; }

    /// <summary>Whether the two sides differ.</summary>
    public bool IsAsymmetric => UncertaintyPlus != UncertaintyMinus;

    /// <summary>The degrees of freedom of the uncertainty: at least 1, and infinite by default.</summary>
    public double DegreesOfFreedom
    {
        get;
        init => field = Require.InRange(value, Limits.MinDegreesOfFreedom, double.PositiveInfinity);
    } = double.PositiveInfinity;

    /// <summary>False keeps the measurement out of every estimate; it still gets its residual.</summary>
    public bool Included { get; init; } = true;

    /// <summary>Who or what measured it.</summary>
    public string? Label { get; init; }

    private static double Checked(double uncertainty, string name) =>
        Require.InRange(uncertainty, Limits.MinUncertainty, Limits.MaxMagnitude, name);
}
