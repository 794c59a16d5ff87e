using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using CommonMean.Api.Hosting;
using CommonMean.Api.Json;
using CommonMean.Api.OpenApi;
using CommonMean.Api.Sets;
using FluentValidation;

namespace CommonMean.Api.Analyses;

/// <summary>Measurements of one quantity, and what to compute from them.</summary>
internal sealed class AnalysisRequest : SetRequest
{
    /// <summary>What to compute. Every option has a default.</summary>
    public AnalysisOptionsRequest? Options { get; set; }

    public AnalysisOptions ToOptions() => Options?.ToOptions() ?? AnalysisOptions.Default;
}

/// <summary>What to compute. Every option has a default.</summary>
internal class AnalysisOptionsRequest
{
    /// <summary>Method ids, or "all". The default is the paper's six; an empty list gives the headline alone.</summary>
    [Choices(nameof(Choices.Methods))]
    public List<string>? Methods { get; set; }

    /// <summary>The method reported as result; always computed. The default is combined, or classical for a single measurement.</summary>
    [Choices(nameof(Choices.Methods))]
    public string? Headline { get; set; }

    /// <summary>The level of every interval.</summary>
    [Range(Limits.MinLevel, Limits.MaxLevel)]
    [DefaultValue(0.95)]
    public double? ConfidenceLevel { get; set; }

    /// <summary>The paper's Q: the quantile of chi-square up to which the set counts as consistent.</summary>
    [Range(Limits.MinLevel, Limits.MaxLevel)]
    [DefaultValue(0.99)]
    public double? ConsistencyLevel { get; set; }

    /// <summary>A Type B standard uncertainty common to all measurements, from 0 to 1e300. It is added to each estimate last.</summary>
    [DefaultValue(0.0)]
    public double? SharedUncertainty { get; set; }

    /// <summary>How text and concise are rounded: gum (the default) keeps two digits of the uncertainty, pdg follows the Particle Data Group.</summary>
    [Choices(nameof(Choices.Roundings))]
    public string? Rounding { get; set; }

    /// <summary>False leaves measurements out of the answer.</summary>
    [DefaultValue(true)]
    public bool? PerMeasurement { get; set; }

    /// <summary>The number of replicates of the two bootstraps.</summary>
    [Range(Limits.MinReplicates, Limits.MaxReplicates)]
    [DefaultValue(100_000)]
    public int? Replicates { get; set; }

    /// <summary>The seed of the two bootstraps.</summary>
    [DefaultValue(1L)]
    public long? Seed { get; set; }

    /// <summary>The options that a validated request stands for.</summary>
    public AnalysisOptions ToOptions()
    {
        var defaults = AnalysisOptions.Default;
        return new AnalysisOptions
        {
            Methods = Rules.Methods(Methods),
            Headline = Headline is null ? null : MethodCatalogue.Get(Headline),
            ConfidenceLevel = ConfidenceLevel ?? defaults.ConfidenceLevel,
            ConsistencyLevel = ConsistencyLevel ?? defaults.ConsistencyLevel,
            SharedUncertainty = SharedUncertainty ?? defaults.SharedUncertainty,
            Rounding = WireJson.Parse<Rounding>(Rounding) ?? defaults.Rounding,
            PerMeasurement = PerMeasurement ?? defaults.PerMeasurement,
            Replicates = Replicates ?? defaults.Replicates,
            Seed = Seed ?? defaults.Seed,
        };
    }
}

internal sealed class AnalysisValidator : SetValidator<AnalysisRequest>
{
    public AnalysisValidator(LimitSettings limits, IValidator<AnalysisOptionsRequest> options)
        : base(limits) => this.CheckOptions(request => request.Options, options);
}

internal sealed class AnalysisOptionsValidator : AbstractValidator<AnalysisOptionsRequest>
{
    public AnalysisOptionsValidator()
    {
        this.CheckMethods(options => options.Methods);
        this.Check(options => options.Headline, Rules.MethodFault);
        this.Check(options => options.ConfidenceLevel, Rules.LevelFault);
        this.Check(options => options.ConsistencyLevel, Rules.LevelFault);
        this.Check(options => options.SharedUncertainty, shared => Rules.RangeFault(shared, 0, Limits.MaxMagnitude));
        this.Check(options => options.Rounding, rounding => Rules.ChoiceFault(rounding, Choices.Roundings));
        this.Check(options => options.Replicates, Rules.ReplicatesFault);
    }
}
