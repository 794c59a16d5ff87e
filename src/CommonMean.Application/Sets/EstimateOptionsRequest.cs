using CommonMean.Application.Validation;

namespace CommonMean.Application.Sets;

/// <summary>The options of a question that gives its figures by several methods.</summary>
internal abstract record EstimateOptionsRequest : SetOptionsRequest
{
    private static readonly AnalysisOptions Defaults = AnalysisOptions.Default;

    public abstract List<string>? Methods { get; set; }

    public abstract string? Headline { get; set; }

    /// <summary>The level of every interval.</summary>
    public double? ConfidenceLevel { get; set; }

    /// <summary>The paper's Q: the quantile of chi-square up to which the set counts as consistent.</summary>
    public override double? ConsistencyLevel { get; set; }

    /// <summary>
    /// A Type B standard uncertainty common to all measurements, from 0 to 1e300. It is added to each estimate last.
    /// </summary>
    public double? SharedUncertainty { get; set; }

    /// <summary>
    /// How text and concise are rounded: gum (the default) keeps two digits of the uncertainty, pdg follows the
    /// Particle Data Group.
    /// </summary>
    public string? Rounding { get; set; }

    /// <summary>False leaves measurements out of the answer.</summary>
    public bool PerMeasurement { get; set; } = Defaults.PerMeasurement;

    /// <summary>The number of replicates of the methods that draw random numbers.</summary>
    public int? Replicates { get; set; }

    /// <summary>The seed of the methods that draw random numbers.</summary>
    public long? Seed { get; set; }

    public override void DefaultConfidenceLevelTo(double level) => ConfidenceLevel ??= level;

    /// <summary>The options that a validated request stands for.</summary>
    public AnalysisOptions ToOptions() => ToOptions(PerMeasurement, Defaults.WorkLimit);

    /// <summary>The same, for an output that has its own needs.</summary>
    public AnalysisOptions ToOptions(bool perMeasurement, TimeSpan workLimit) =>
        new()
        {
            WorkLimit = workLimit,
            Methods = ResolveMethods(),
            Headline = Headline is null ? null : MethodCatalogue.Get(Headline),
            ConfidenceLevel = ConfidenceLevel ?? Defaults.ConfidenceLevel,
            ConsistencyLevel = ConsistencyLevel ?? Defaults.ConsistencyLevel,
            Expand = Expand,
            SharedUncertainty = SharedUncertainty ?? Defaults.SharedUncertainty,
            Rounding = WireJson.Parse<Rounding>(Rounding) ?? Defaults.Rounding,
            PerMeasurement = perMeasurement,
            Replicates = Replicates ?? Defaults.Replicates,
            Seed = Seed ?? Defaults.Seed,
        };

    protected abstract IReadOnlyList<Method> ResolveMethods();
}

internal abstract class EstimateOptionsValidator<TOptions> : SetOptionsValidator<TOptions>
    where TOptions : EstimateOptionsRequest
{
    protected EstimateOptionsValidator()
    {
        RuleFor(options => options.ConfidenceLevel).Level();
        RuleFor(options => options.SharedUncertainty).Within(0, Limits.MaxMagnitude);
        RuleFor(options => options.Rounding).OneOf(WireJson.NamesOf<Rounding>());
        RuleFor(options => options.Replicates).Replicates();
    }
}
