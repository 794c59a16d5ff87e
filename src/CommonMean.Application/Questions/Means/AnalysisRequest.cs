using CommonMean.Application.Methods;
using CommonMean.Application.Reading;
using CommonMean.Application.Sets;
using CommonMean.Application.Validation;

namespace CommonMean.Application.Questions.Means;

/// <summary>Measurements of one quantity, and what to compute from them.</summary>
internal class AnalysisRequest : SetRequest<AnalysisOptionsRequest>
{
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
internal sealed record AnalysisOptionsRequest : SetOptionsRequest
{
    private static readonly AnalysisOptions Defaults = AnalysisOptions.Default;

    /// <summary>
    /// Method ids, or "all", which leaves the slow ones out.
    /// The default is the paper's six; an empty list gives the headline alone.
    /// </summary>
    [MaxItems(MaxItemsAttribute.OfOption)]
    public List<string>? Methods { get; set; }

    /// <summary>
    /// The method reported as result; always computed. The default is combined, or classical for a single
    /// measurement, or median if unweighted.
    /// </summary>
    public string? Headline { get; set; }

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
            Methods = MethodIds.Resolve(Methods),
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

    protected override object LibraryDefaults() => Defaults;
}

internal sealed class AnalysisOptionsValidator : SetOptionsValidator<AnalysisOptionsRequest>
{
    public AnalysisOptionsValidator()
    {
        RuleForEach<string?>(options => options.Methods).MethodIdOrAll();
        RuleFor(options => options.Headline).MethodId();
        RuleFor(options => options.ConfidenceLevel).Level();
        RuleFor(options => options.SharedUncertainty).Within(0, Limits.MaxMagnitude);
        RuleFor(options => options.Rounding).OneOf(WireJson.NamesOf<Rounding>());
        RuleFor(options => options.Replicates).Replicates();
    }
}
