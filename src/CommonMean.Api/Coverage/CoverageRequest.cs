using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using CommonMean.Api.Hosting;
using CommonMean.Api.Json;
using CommonMean.Api.OpenApi;
using CommonMean.Api.Sets;
using FluentValidation;

namespace CommonMean.Api.Coverage;

/// <summary>A set whose included uncertainties and degrees of freedom are simulated.</summary>
internal sealed class CoverageRequest : SetRequest
{
    /// <summary>What to simulate.</summary>
    public CoverageOptionsRequest? Options { get; set; }

    public CoverageOptions ToOptions()
    {
        var defaults = new CoverageOptions();
        return new CoverageOptions
        {
            Methods = Rules.Methods(Options?.Methods is [] ? ["combined"] : Options?.Methods),
            ConfidenceLevel = Options?.ConfidenceLevel ?? defaults.ConfidenceLevel,
            ConsistencyLevel = Options?.ConsistencyLevel ?? defaults.ConsistencyLevel,
            Tau = Options?.Tau,
            Distribution = WireJson.Parse<ScatterDistribution>(Options?.Distribution) ?? defaults.Distribution,
            Trials = Options?.Trials ?? defaults.Trials,
            Replicates = Options?.Replicates ?? defaults.Replicates,
            Seed = Options?.Seed ?? defaults.Seed,
        };
    }
}

/// <summary>What to simulate.</summary>
internal sealed class CoverageOptionsRequest
{
    /// <summary>Method ids, or "all". The default is the paper's six; an empty list gives combined alone.</summary>
    [Choices(nameof(Choices.Methods))]
    public List<string>? Methods { get; set; }

    /// <summary>The level of the intervals on trial.</summary>
    [Range(Limits.MinLevel, Limits.MaxLevel)]
    [DefaultValue(0.95)]
    public double? ConfidenceLevel { get; set; }

    /// <summary>The level at which chiSquareSwitched switches.</summary>
    [Range(Limits.MinLevel, Limits.MaxLevel)]
    [DefaultValue(0.99)]
    public double? ConsistencyLevel { get; set; }

    /// <summary>From 1 to 100 standard deviations of the hidden scatter, in the unit of the values. The default is 0, 1 and 3 times the median uncertainty.</summary>
    public List<double>? Tau { get; set; }

    /// <summary>The shape of the hidden scatter. The default is normal.</summary>
    [Choices(nameof(Choices.Distributions))]
    public string? Distribution { get; set; }

    /// <summary>The number of simulated sets for each tau.</summary>
    [Range(1, Limits.MaxTrials)]
    [DefaultValue(10_000)]
    public int? Trials { get; set; }

    /// <summary>The number of replicates of the two bootstraps in each trial.</summary>
    [Range(Limits.MinReplicates, Limits.MaxReplicates)]
    [DefaultValue(100_000)]
    public int? Replicates { get; set; }

    /// <summary>The seed of the draws.</summary>
    [DefaultValue(1L)]
    public long? Seed { get; set; }
}

internal sealed class CoverageValidator : SetValidator<CoverageRequest>
{
    public CoverageValidator(LimitSettings limits)
        : base(limits)
    {
        var rules = new InlineValidator<CoverageOptionsRequest>();
        rules.CheckMethods(options => options.Methods);
        rules.Check(options => options.ConfidenceLevel, Rules.LevelFault);
        rules.Check(options => options.ConsistencyLevel, Rules.LevelFault);
        rules
            .RuleForEach(options => options.Tau)
            .GreaterThanOrEqualTo(0)
            .WithMessage((_, tau) => Invariant($"Must be at least 0, but is {tau}."))
            .OverridePropertyName("tau");
        rules.Check(options => options.Distribution, name => Rules.ChoiceFault(name, Choices.Distributions));
        rules.Check(options => options.Trials, trials => Rules.RangeFault(trials, 1, Limits.MaxTrials));
        rules.Check(options => options.Replicates, Rules.ReplicatesFault);
        this.CheckOptions(request => request.Options, rules);
    }
}
