using CommonMean.Forms;

namespace CommonMean;

/// <summary>One measured value with its standard uncertainty (1σ), within <see cref="Limits"/>.</summary>
public sealed record Measurement
{
    // Kept apart, so that the many measurements that have none of them stay small.
    private readonly Roles? roles;

    /// <summary>A value with a symmetric standard uncertainty.</summary>
    /// <exception cref="ArgumentOutOfRangeException">A number is outside <see cref="Limits"/>.</exception>
    public Measurement(double value, double uncertainty)
        : this((ExactNumber)value, uncertainty) { }

    /// <summary>A value with different standard uncertainties above and below it, both positive.</summary>
    /// <exception cref="ArgumentOutOfRangeException">A number is outside <see cref="Limits"/>.</exception>
    public Measurement(double value, double uncertaintyPlus, double uncertaintyMinus)
        : this((ExactNumber)value, uncertaintyPlus, uncertaintyMinus) { }

    /// <summary>A value with all its digits, and a symmetric standard uncertainty.</summary>
    /// <exception cref="ArgumentOutOfRangeException">A number is outside <see cref="Limits"/>.</exception>
    public Measurement(ExactNumber value, double uncertainty)
        : this(value) => UncertaintyPlus = UncertaintyMinus = Checked(uncertainty, nameof(uncertainty));

    /// <summary>A value with all its digits, and different standard uncertainties above and below it.</summary>
    /// <exception cref="ArgumentOutOfRangeException">A number is outside <see cref="Limits"/>.</exception>
    public Measurement(ExactNumber value, double uncertaintyPlus, double uncertaintyMinus)
        : this(value)
    {
        UncertaintyPlus = Checked(uncertaintyPlus, nameof(uncertaintyPlus));
        UncertaintyMinus = Checked(uncertaintyMinus, nameof(uncertaintyMinus));
    }

    private Measurement(ExactNumber value)
    {
        Require.InRange(value.ToDouble(), -Limits.MaxMagnitude, Limits.MaxMagnitude, nameof(value));
        ExactValue = value;
    }

    /// <summary>The measured value.</summary>
    public double Value => ExactValue.ToDouble();

    /// <summary>The measured value with all its digits.</summary>
    public ExactNumber ExactValue { get; internal init; }

    /// <summary>The standard uncertainty: the mean of the two sides. It is 0 if there is none.</summary>
    public double Uncertainty => (UncertaintyPlus + UncertaintyMinus) / 2;

    /// <summary>The standard uncertainty above the value.</summary>
    public double UncertaintyPlus { get; internal init; }

    /// <summary>The standard uncertainty below the value.</summary>
    public double UncertaintyMinus { get; internal init; }

    /// <summary>Whether the two sides differ.</summary>
    public bool IsAsymmetric => UncertaintyPlus != UncertaintyMinus;

    /// <summary>False for a value that only an unweighted set takes.</summary>
    public bool HasUncertainty => UncertaintyPlus > 0 && UncertaintyMinus > 0;

    /// <summary>The degrees of freedom of the uncertainty: at least 1, and infinite by default.</summary>
    public double DegreesOfFreedom
    {
        get;
        init => field = Require.InRange(value, Limits.MinDegreesOfFreedom, double.PositiveInfinity);
    } = double.PositiveInfinity;

    /// <summary>
    /// The k with which the uncertainty was stated, 1 by default. The uncertainty here is already divided by it, and
    /// only a proficiency test's En score uses it.
    /// </summary>
    public double CoverageFactor
    {
        get;
        init => field = Require.InRange(value, double.Epsilon, double.MaxValue);
    } = 1;

    /// <summary>False keeps the measurement out of every estimate; it still gets its residual.</summary>
    public bool Included { get; init; } = true;

    /// <summary>Whether <see cref="SetOptions.Reject"/> excluded it.</summary>
    public bool IsRejected { get; internal init; }

    /// <summary>Who or what measured it.</summary>
    public string? Label { get; init; }

    /// <summary>Any text by which the caller, and a <see cref="CorrelationPair"/>, knows it.</summary>
    public string? Id { get; init; }

    /// <summary>The subgroup that it belongs to, such as its technique.</summary>
    public string? Subgroup
    {
        get => roles?.Subgroup;
        init => roles = value == Subgroup ? roles : (roles ?? Roles.None) with { Subgroup = value };
    }

    /// <summary>The number on which a trend depends, such as a year or a temperature.</summary>
    public double? Covariate
    {
        get => roles?.Covariate;
        init =>
            roles = value == Covariate ? roles : (roles ?? Roles.None) with { Covariate = Require.Magnitude(value) };
    }

    /// <summary>When it was measured, in place of a covariate. It counts as a <see cref="ModifiedJulianDate"/>.</summary>
    public DateTimeOffset? Date
    {
        get => roles?.Date;
        init => roles = value == Date ? roles : (roles ?? Roles.None) with { Date = value };
    }

    /// <summary>The name of the quantity that it measures, in an adjustment.</summary>
    public string? Quantity
    {
        get => roles?.Quantity;
        init => roles = value == Quantity ? roles : (roles ?? Roles.None) with { Quantity = value };
    }

    /// <summary>
    /// In place of a quantity, the factor of each quantity in the sum that it measures: B − A is B 1 and A −1. For a
    /// set of logarithms they are the exponents of a product.
    /// </summary>
    public IReadOnlyDictionary<string, double>? Terms
    {
        get => roles?.Terms;
        init => roles = value == Terms ? roles : (roles ?? Roles.None) with { Terms = value };
    }

    /// <summary>How the uncertainty was given, if not as a number.</summary>
    internal Form? Form { get; init; }

    /// <summary>A value alone, for <see cref="SetOptions.Unweighted"/>.</summary>
    public static Measurement WithoutUncertainty(ExactNumber value) => new(value);

    /// <summary>
    /// A value whose components add in quadrature, each side by itself. Its degrees of freedom are
    /// Welch–Satterthwaite's.
    /// </summary>
    public static Outcome<Measurement> FromComponents(
        ExactNumber value,
        IEnumerable<UncertaintyComponent> components
    ) => ComponentForm.Measure(value, [.. components]);

    /// <summary>
    /// The mean of m readings, with sd/√m on m − 1 degrees of freedom. Beside components that is one more, named
    /// <c>readings</c>.
    /// </summary>
    public static Outcome<Measurement> FromReadings(
        IEnumerable<ExactNumber> readings,
        IEnumerable<UncertaintyComponent>? components = null
    ) => Readings.Measure([.. readings], [.. components ?? []]);

    /// <summary>
    /// A value with a confidence interval. Each side is divided by Student's factor, and sides within 10% of each other
    /// count as one.
    /// </summary>
    public static Outcome<Measurement> FromInterval(
        ExactNumber value,
        ExactNumber lower,
        ExactNumber upper,
        double level = Limits.DefaultLevel,
        double degreesOfFreedom = double.PositiveInfinity
    ) => IntervalForm.Measure(new Measurement(value) { DegreesOfFreedom = degreesOfFreedom }, lower, upper, level);

    private static double Checked(double uncertainty, string name) =>
        Require.InRange(uncertainty, Limits.MinUncertainty, Limits.MaxMagnitude, name);

    private sealed record Roles(
        string? Subgroup = null,
        double? Covariate = null,
        DateTimeOffset? Date = null,
        string? Quantity = null,
        IReadOnlyDictionary<string, double>? Terms = null
    )
    {
        public static Roles None { get; } = new();
    }
}
