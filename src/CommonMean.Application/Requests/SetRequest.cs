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
    /// Methods that assume independence are then skipped.
    /// </summary>
    [JsonPropertyOrder(-1)]
    public List<List<double>>? Correlations { get; set; }

    /// <summary>
    /// In place of correlations: for up to 100 components by name, the correlation between measurements, as one number
    /// or a matrix. 1 is an error that all share, and that does not average down. Other components are independent.
    /// </summary>
    [JsonPropertyOrder(1)]
    public Dictionary<string, CorrelationRequest>? ComponentCorrelations { get; set; }

    /// <summary>The options that every route has.</summary>
    public abstract SetOptionsRequest? CommonOptions();

    /// <summary>Its options, which are created if it has none yet.</summary>
    public abstract SetOptionsRequest OwnOptions();

    /// <summary>The same set as the request of another route, without options.</summary>
    public TOther CopyAs<TOther>()
        where TOther : SetRequest, new() =>
        new()
        {
            Name = Name,
            Unit = Unit,
            Measurements = Measurements,
            Correlations = Correlations,
            ComponentCorrelations = ComponentCorrelations,
        };

    public virtual bool MayLackUncertainties() => CommonOptions() is { Unweighted: true };

    /// <summary>Whether the result asked for needs no uncertainties, so that equal readings do no harm.</summary>
    public virtual bool AsksForValuesAlone() => false;

    public bool HasCorrelations() => Correlations is not null || ComponentCorrelations is { Count: > 0 };

    /// <summary>Options may be among the faults, so with faults only those that cannot be wrong are used.</summary>
    public SetOptions ToSetOptions(bool hasFaults)
    {
        var common = CommonOptions();
        var options = hasFaults
            ? new SetOptions { Unweighted = common?.Unweighted ?? false }
            : common?.ToSetOptions() ?? SetOptions.Default;
        if (!HasCorrelations())
            return options;
        var byComponent = ComponentCorrelations?.ToDictionary(entry => entry.Key, entry => entry.Value.ToCorrelation());
        return options with { Correlations = Correlations, ComponentCorrelations = byComponent };
    }
}
