using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using CommonMean.Application.Reading;

namespace CommonMean.Application.Sets;

/// <summary>An uncertainty that is stated as one number or as two sides.</summary>
internal interface IStatedUncertainty
{
    double? Uncertainty { get; }

    double? UncertaintyPlus { get; }

    double? UncertaintyMinus { get; }

    double? CoverageFactor { get; }

    double? DegreesOfFreedom { get; }

    /// <summary>Generated clients send the documented k = 1 with every form, so it counts as absent.</summary>
    static double? UnlessDefault(double? coverageFactor) => coverageFactor == 1 ? null : coverageFactor;
}

/// <summary>
/// One value with its uncertainty, which is given in one way: as uncertainty, as two sides, as components, as an
/// interval, or by readings.
/// </summary>
internal sealed class MeasurementRequest : IStatedUncertainty
{
    private static readonly Measurement Blank = Measurement.WithoutUncertainty(0);

    /// <summary>Who or what measured it. At most 200 characters by default.</summary>
    public string? Label { get; set; }

    /// <summary>
    /// The measured value, of magnitude up to 1e300. Required unless readings are given. Up to 34 digits count; send a
    /// string if your JSON library would round them.
    /// </summary>
    public ExactNumber? Value { get; set; }

    /// <summary>A standard uncertainty (1σ) once divided by coverageFactor, and then from 1e-300 to 1e300.</summary>
    public double? Uncertainty { get; set; }

    /// <summary>
    /// The uncertainty above the value, greater than 0. With uncertaintyMinus, it replaces uncertainty.
    /// </summary>
    public double? UncertaintyPlus { get; set; }

    /// <summary>The uncertainty below the value, as a number greater than 0.</summary>
    public double? UncertaintyMinus { get; set; }

    /// <summary>The k by which the uncertainty, or every component, is divided. Greater than 0.</summary>
    [DefaultValue(1.0)]
    public double? CoverageFactor
    {
        get;
        set => field = IStatedUncertainty.UnlessDefault(value);
    }

    /// <summary>The degrees of freedom of the uncertainty, at least 1. Absent means infinite.</summary>
    public double? DegreesOfFreedom { get; set; }

    /// <summary>False keeps it out of every estimate; it still gets its residual.</summary>
    [DefaultValue(true)]
    public bool? Included { get; set; }

    /// <summary>Up to 100 named parts of the uncertainty. They add in quadrature.</summary>
    [MaxItems(Limits.MaxComponents, Tally.Parts)]
    public List<ComponentRequest?>? Components { get; set; }

    /// <summary>A confidence interval round the value, in place of an uncertainty.</summary>
    public IntervalRequest? Interval { get; set; }

    /// <summary>
    /// From 2 to 100,000 repeated readings, in place of value. They give their mean, with sd/√m on m − 1 degrees of
    /// freedom. Beside components, that is one more, named readings.
    /// </summary>
    [MaxItems(Limits.MaxReadings, Tally.Parts)]
    public List<ExactNumber>? Readings { get; set; }

    /// <summary>The value as a string, in place of value, for a client in which value is a double.</summary>
    public string? ExactValue { get; set; }

    /// <summary>Any text. It is given back wherever this measurement is. At most 200 characters by default.</summary>
    public string? Id { get; set; }

    /// <summary>Its row in the file that it came from, from 1. Answers and reports then use that number.</summary>
    public int? Row { get; set; }

    /// <summary>The name of that file, if the set came from several. At most 1,000 characters.</summary>
    public string? File { get; set; }

    /// <summary>
    /// The k with which its standard uncertainty was first reported, as in a file. It changes no result. A report shows
    /// U and k with it.
    /// </summary>
    public double? ReportedCoverageFactor { get; set; }

    /// <summary>The subgroup that it belongs to, such as its technique. At most 200 characters by default.</summary>
    [MayBeNumber]
    public string? Subgroup { get; set; }

    /// <summary>The number on which a trend depends, such as a year or a temperature.</summary>
    public double? Covariate { get; set; }

    /// <summary>
    /// In place of covariate: an ISO 8601 date or time, in UTC unless it says. It counts in days, as a Modified Julian
    /// Date.
    /// </summary>
    public string? Date { get; set; }

    /// <summary>What it measures, in an adjustment or a series. At most 200 characters by default.</summary>
    [MayBeNumber]
    public string? Quantity { get; set; }

    /// <summary>
    /// In place of quantity: the factors of up to 100 quantities whose sum it measures, as {"B": 1, "A": -1} for B − A.
    /// With transform log they are exponents.
    /// </summary>
    [MaxItems(Limits.MaxTerms, Tally.Parts)]
    public Dictionary<string, double>? Terms { get; set; }

    /// <summary>The measurement that a validated request stands for; or null, with faults placed within it.</summary>
    public Measurement? ToMeasurement(out IReadOnlyList<Fault> faults)
    {
        var outcome = FromForm();
        faults = outcome?.Faults ?? [];
        if (outcome is { Succeeded: false })
            return null;

        var formed = outcome?.Value;
        var (plus, minus) = formed is null ? StandardSides() : (formed.UncertaintyPlus, formed.UncertaintyMinus);
        var measurement = HasRoles() ? WithRoles(formed ?? Blank) : formed ?? Blank;
        return measurement with
        {
            ExactValue = formed?.ExactValue ?? StatedValue(),
            UncertaintyPlus = plus,
            UncertaintyMinus = minus,
            Label = Label,
            Id = Id,
            Included = Included ?? true,
            CoverageFactor = CoverageFactor ?? 1,
            DegreesOfFreedom = DegreesOfFreedom ?? measurement.DegreesOfFreedom,
        };
    }

    /// <summary>Whether it has a place in a model. Most measurements have none.</summary>
    public bool HasRoles() => this is not { Subgroup: null, Covariate: null, Date: null, Quantity: null, Terms: null };

    private Measurement WithRoles(Measurement measurement) =>
        measurement with
        {
            Subgroup = Subgroup,
            Covariate = Covariate,
            Date = IsoDates.Parse(Date),
            Quantity = Quantity,
            Terms = Terms,
        };

    private ExactNumber StatedValue() => ExactValue is null ? Value!.Value : ExactNumber.Parse(ExactValue);

    private Outcome<Measurement>? FromForm()
    {
        if (Readings is not null)
            return Measurement.FromReadings(Readings, StandardComponents());
        if (Components is not null)
            return Measurement.FromComponents(StatedValue(), StandardComponents());
        if (Interval is not { Lower: { } lower, Upper: { } upper })
            return null;
        var degrees = DegreesOfFreedom ?? double.PositiveInfinity;
        return Measurement.FromInterval(StatedValue(), lower, upper, Interval.Level, degrees);
    }

    private List<UncertaintyComponent> StandardComponents() =>
        Components?.ConvertAll(component => component!.ToComponent(CoverageFactor)) ?? [];

    /// <summary>Both are 0 for a value without an uncertainty.</summary>
    private (double Plus, double Minus) StandardSides()
    {
        var k = CoverageFactor ?? 1;
        return ((Uncertainty ?? UncertaintyPlus ?? 0) / k, (Uncertainty ?? UncertaintyMinus ?? 0) / k);
    }
}

/// <summary>One named part of an uncertainty. It may be 0.</summary>
internal sealed class ComponentRequest : IStatedUncertainty
{
    /// <summary>Its name, such as stat. Letter case does not matter. At most 200 characters by default.</summary>
    [Required]
    public string? Name { get; set; }

    /// <summary>
    /// Its standard uncertainty, once divided by coverageFactor. Required unless both sides are given.
    /// </summary>
    public double? Uncertainty { get; set; }

    /// <summary>Its size above the value.</summary>
    public double? UncertaintyPlus { get; set; }

    /// <summary>Its size below the value, as a number that is not negative.</summary>
    public double? UncertaintyMinus { get; set; }

    /// <summary>The k by which it is divided, greater than 0.</summary>
    [DefaultValue(1.0)]
    public double? CoverageFactor
    {
        get;
        set => field = IStatedUncertainty.UnlessDefault(value);
    }

    /// <summary>Its degrees of freedom, at least 1. Absent means infinite.</summary>
    public double? DegreesOfFreedom { get; set; }

    public UncertaintyComponent ToComponent(double? factorOfMeasurement)
    {
        var k = CoverageFactor ?? factorOfMeasurement ?? 1;
        var plus = (Uncertainty ?? UncertaintyPlus)!.Value / k;
        var minus = (Uncertainty ?? UncertaintyMinus)!.Value / k;
        return new(Name!, plus, minus) { DegreesOfFreedom = DegreesOfFreedom ?? double.PositiveInfinity };
    }
}

/// <summary>
/// A confidence interval. Each side is divided by the normal factor, or by Student's if the measurement has
/// degreesOfFreedom. Sides within 10% of each other count as one.
/// </summary>
internal sealed class IntervalRequest
{
    /// <summary>Its lower end, below the value.</summary>
    [Required]
    public ExactNumber? Lower { get; set; }

    /// <summary>Its upper end, above the value.</summary>
    [Required]
    public ExactNumber? Upper { get; set; }

    /// <summary>Its confidence level.</summary>
    [Range(Limits.MinLevel, Limits.MaxLevel)]
    public double Level { get; set; } = Limits.DefaultLevel;
}
