namespace CommonMean.Application.Requests;

/// <summary>Measurements of one quantity, and what to compute from them.</summary>
internal sealed class AnalysisRequest : SetRequest
{
    /// <summary>What to compute. Every option has a default.</summary>
    public AnalysisOptionsRequest? Options { get; set; }

    public override SetOptionsRequest? CommonOptions() => Options;

    public override SetOptionsRequest OwnOptions() => Options ??= new();

    public override bool AsksForValuesAlone()
    {
        if (Options?.Headline is { } headline)
            return UsesValuesAlone(headline);
        return Options?.Methods is [_, ..] methods && methods.TrueForAll(UsesValuesAlone);

        static bool UsesValuesAlone(string? id) =>
            id is not null && MethodCatalogue.Find(id) is { UsesValuesAlone: true };
    }

    public AnalysisOptions ToOptions() => Options?.ToOptions() ?? AnalysisOptions.Default;
}

/// <summary>What to compute. Every option has a default.</summary>
internal record AnalysisOptionsRequest : SetOptionsRequest
{
    private static readonly AnalysisOptions Defaults = AnalysisOptions.Default;

    private double? confidenceLevel;

    /// <summary>
    /// Method ids, or "all", which leaves the slow ones out.
    /// The default is the paper's six; an empty list gives the headline alone.
    /// </summary>
    public List<string>? Methods { get; set; }

    /// <summary>
    /// The method reported as result; always computed. The default is combined, or classical for a single
    /// measurement, or median if unweighted.
    /// </summary>
    public string? Headline { get; set; }

    /// <summary>The level of every interval.</summary>
    public double ConfidenceLevel
    {
        get => confidenceLevel ?? Defaults.ConfidenceLevel;
        set => confidenceLevel = value;
    }

    /// <summary>The paper's Q: the quantile of chi-square up to which the set counts as consistent.</summary>
    public override double ConsistencyLevel { get; set; } = Defaults.ConsistencyLevel;

    /// <summary>
    /// A Type B standard uncertainty common to all measurements, from 0 to 1e300. It is added to each estimate last.
    /// </summary>
    public double SharedUncertainty { get; set; } = Defaults.SharedUncertainty;

    /// <summary>
    /// How text and concise are rounded: gum (the default) keeps two digits of the uncertainty, pdg follows the
    /// Particle Data Group.
    /// </summary>
    public string? Rounding { get; set; }

    /// <summary>False leaves measurements out of the answer.</summary>
    public bool PerMeasurement { get; set; } = Defaults.PerMeasurement;

    /// <summary>The number of replicates of the methods that draw random numbers.</summary>
    public int Replicates { get; set; } = Defaults.Replicates;

    /// <summary>The seed of the methods that draw random numbers.</summary>
    public long Seed { get; set; } = Defaults.Seed;

    public override void DefaultConfidenceLevelTo(double level) => confidenceLevel ??= level;

    /// <summary>Equality that compares the lists of methods by their items.</summary>
    public bool SaysTheSameAs(AnalysisOptionsRequest? other)
    {
        if (Methods is null || other?.Methods is null || Methods == other.Methods)
            return Equals(other);
        return Methods.SequenceEqual(other.Methods) && (this with { Methods = other.Methods }).Equals(other);
    }

    /// <summary>The options that a validated request stands for.</summary>
    public AnalysisOptions ToOptions() =>
        new()
        {
            Methods = MethodIds.Resolve(Methods),
            Headline = Headline is null ? null : MethodCatalogue.Get(Headline),
            ConfidenceLevel = ConfidenceLevel,
            ConsistencyLevel = ConsistencyLevel,
            Expand = Expand,
            SharedUncertainty = SharedUncertainty,
            Rounding = WireJson.Parse<Rounding>(Rounding) ?? Defaults.Rounding,
            PerMeasurement = PerMeasurement,
            Replicates = Replicates,
            Seed = Seed,
        };
}
