using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Text.Json.Serialization;

namespace CommonMean.Application.Requests;

/// <summary>Measurements of one quantity.</summary>
internal abstract class SetRequest
{
    /// <summary>What was measured. At most 200 characters by default.</summary>
    [JsonPropertyOrder(-1)]
    public string? Name { get; set; }

    /// <summary>
    /// The unit of the values and uncertainties. It is only echoed. At most 200 characters by default.
    /// </summary>
    [JsonPropertyOrder(-1)]
    public string? Unit { get; set; }

    /// <summary>
    /// From 1 to 100,000 measurements by default, or 1,000 with correlations. The range of the values and the largest
    /// uncertainty may be at most 1e30 times the smallest uncertainty.
    /// </summary>
    [Required]
    [MinLength(1)]
    [JsonPropertyOrder(-1)]
    public List<MeasurementRequest?>? Measurements { get; set; }

    /// <summary>
    /// A symmetric, positive definite matrix with a unit diagonal and a row for every measurement, excluded ones too.
    /// Only classical, leastSquares, chiSquareSwitched and combined take it; outliers, equivalence and coverage refuse
    /// it.
    /// </summary>
    [JsonPropertyOrder(-1)]
    public List<List<double>>? Correlations { get; set; }

    /// <summary>The set that validated measurements stand for, or the faults of the set as a whole.</summary>
    public Outcome<MeasurementSet> ToSet() =>
        MeasurementSet.Create(Measurements!.ConvertAll(m => m!.ToMeasurement()), Correlations);
}

/// <summary>One value with its uncertainty.</summary>
internal sealed class MeasurementRequest
{
    /// <summary>Who or what measured it. At most 200 characters by default.</summary>
    public string? Label { get; set; }

    /// <summary>The measured value, of magnitude up to 1e300.</summary>
    [Required]
    public double? Value { get; set; }

    /// <summary>
    /// A standard uncertainty (1σ) once divided by coverageFactor, and then from 1e-300 to 1e300. Required unless both
    /// sides are given.
    /// </summary>
    public double? Uncertainty { get; set; }

    /// <summary>
    /// The uncertainty above the value, greater than 0. With uncertaintyMinus, it replaces uncertainty.
    /// </summary>
    public double? UncertaintyPlus { get; set; }

    /// <summary>The uncertainty below the value, as a number greater than 0.</summary>
    public double? UncertaintyMinus { get; set; }

    /// <summary>The k by which the uncertainty is divided, greater than 0.</summary>
    [DefaultValue(1.0)]
    public double? CoverageFactor { get; set; }

    /// <summary>The degrees of freedom of the uncertainty, at least 1. Absent means infinite.</summary>
    public double? DegreesOfFreedom { get; set; }

    /// <summary>False keeps it out of every estimate; it still gets its residual.</summary>
    [DefaultValue(true)]
    public bool? Included { get; set; }

    /// <summary>The measurement that a validated request stands for.</summary>
    public Measurement ToMeasurement()
    {
        var k = CoverageFactor ?? 1;
        return new Measurement(
            Value!.Value,
            (Uncertainty ?? UncertaintyPlus)!.Value / k,
            (Uncertainty ?? UncertaintyMinus)!.Value / k
        )
        {
            Label = Label,
            DegreesOfFreedom = DegreesOfFreedom ?? double.PositiveInfinity,
            Included = Included ?? true,
        };
    }
}
