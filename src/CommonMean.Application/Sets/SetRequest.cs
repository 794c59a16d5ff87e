using System.ComponentModel.DataAnnotations;
using System.Text.Json.Serialization;
using CommonMean.Application.Reading;

namespace CommonMean.Application.Sets;

/// <summary>Measurements of one quantity.</summary>
internal abstract class SetRequest
{
    private IReadOnlyList<MeasurementRequest>? rows;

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
    [MaxMeasurements]
    [JsonPropertyOrder(-1)]
    public List<MeasurementRequest?>? Measurements
    {
        get => field ??= rows is null ? null : [.. rows];
        set;
    }

    /// <summary>
    /// A symmetric, positive definite matrix with a unit diagonal and a row for every measurement, excluded ones too.
    /// Methods that assume independence are then skipped.
    /// </summary>
    [JsonPropertyOrder(-1)]
    [MaxCorrelated]
    public List<List<double>>? Correlations { get; set; }

    /// <summary>
    /// In place of correlations: for up to 100 components by name, the correlation between measurements, as one number
    /// or a matrix. 1 is an error that all share, and that does not average down. Other components are independent.
    /// </summary>
    [JsonPropertyOrder(1)]
    [MaxCorrelated]
    public Dictionary<string, CorrelationRequest>? ComponentCorrelations { get; set; }

    /// <summary>
    /// Up to 100 rules, by which measurements with the same label, subgroup or quantity are correlated. A rule overrides
    /// earlier ones, and a number in componentCorrelations. It does not go with a matrix for the same component.
    /// </summary>
    [JsonPropertyOrder(1)]
    [MaxItems(Limits.MaxCorrelationRules)]
    public List<CorrelationRuleRequest?>? CorrelationRules { get; set; }

    /// <summary>The correlations of up to 100,000 pairs of measurements, by their ids. They override the rules.</summary>
    [JsonPropertyOrder(1)]
    [MaxItems(Limits.MaxCorrelationPairs)]
    public List<CorrelationPairRequest?>? CorrelationPairs { get; set; }

    /// <summary>Its options, or null if it has none.</summary>
    public abstract SetOptionsRequest? GivenOptions();

    /// <summary>Its options, which are created if it has none yet.</summary>
    public abstract SetOptionsRequest OwnOptions();

    public abstract void UseOptions(SetOptionsRequest options);

    /// <summary>For a set of a file, whose measurements are spelt out only if something asks for them.</summary>
    public void UseRows(IReadOnlyList<MeasurementRequest> ofFile) => rows = ofFile;

    public int Count() => rows?.Count ?? Measurements?.Count ?? 0;

    /// <summary>Gives the request of another question the same set, without the options.</summary>
    public TOther CopyTo<TOther>(TOther other)
        where TOther : SetRequest
    {
        other.Name = Name;
        other.Unit = Unit;
        other.rows = rows;
        other.Measurements = rows is null ? Measurements : null;
        other.Correlations = Correlations;
        other.ComponentCorrelations = ComponentCorrelations;
        other.CorrelationRules = CorrelationRules;
        other.CorrelationPairs = CorrelationPairs;
        if (this is IHasQuantities source && other is IHasQuantities target)
            (target.Fixed, target.Derived) = (source.Fixed, source.Derived);
        return other;
    }

    public virtual bool MayLackUncertainties() => GivenOptions() is { Unweighted: true };

    /// <summary>Whether the result asked for needs no uncertainties, so that equal readings do no harm.</summary>
    public virtual bool AsksForValuesAlone() => false;

    public bool HasCorrelations() =>
        Correlations is not null
        || ComponentCorrelations is { Count: > 0 }
        || CorrelationRules is { Count: > 0 }
        || CorrelationPairs is { Count: > 0 };

    /// <summary>Options may be among the faults, so with faults only those that cannot be wrong are used.</summary>
    public virtual SetOptions ToSetOptions(bool hasFaults)
    {
        var common = GivenOptions();
        var options = hasFaults
            ? new SetOptions { Unweighted = common?.Unweighted ?? false }
            : common?.ToSetOptions() ?? SetOptions.Default;
        if (!HasCorrelations())
            return options;
        var byComponent = ComponentCorrelations?.ToDictionary(entry => entry.Key, entry => entry.Value.ToCorrelation());
        return options with
        {
            Correlations = Correlations,
            ComponentCorrelations = byComponent,
            CorrelationRules = CorrelationRules?.ConvertAll(rule => rule!.ToRule()),
            CorrelationPairs = CorrelationPairs?.ConvertAll(pair => pair!.ToPair()),
        };
    }
}

/// <inheritdoc/>
internal abstract class SetRequest<TOptions> : SetRequest
    where TOptions : SetOptionsRequest, new()
{
    /// <summary>What to compute. Every option has a default.</summary>
    public TOptions? Options { get; set; }

    public override SetOptionsRequest? GivenOptions() => Options;

    public override SetOptionsRequest OwnOptions() => Options ??= new();

    public override void UseOptions(SetOptionsRequest options) => Options = (TOptions)options;
}
