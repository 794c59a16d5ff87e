using CommonMean.Application.Methods;
using CommonMean.Application.Reading;
using CommonMean.Application.Sets;
using CommonMean.Application.Validation;
using FluentValidation;

namespace CommonMean.Application.Questions.Coverage;

/// <summary>A set whose included uncertainties and degrees of freedom are simulated.</summary>
internal sealed class CoverageRequest : SetRequest<CoverageOptionsRequest>;

/// <summary>What to simulate.</summary>
internal sealed record CoverageOptionsRequest : SetOptionsRequest
{
    private static readonly CoverageOptions Defaults = new();

    /// <summary>
    /// Method ids, or "all", which leaves the slow ones out.
    /// The default is the paper's six; an empty list gives combined alone.
    /// </summary>
    [MaxItems(MaxItemsAttribute.OfOption)]
    public List<string>? Methods { get; set; }

    /// <summary>The level of the intervals on trial.</summary>
    public double? ConfidenceLevel { get; set; }

    /// <summary>The level at which chiSquareSwitched switches.</summary>
    public override double? ConsistencyLevel { get; set; }

    /// <summary>
    /// From 1 to 100 standard deviations of the hidden scatter, in the unit of the values. The default is 0, 1 and 3
    /// times the median uncertainty.
    /// </summary>
    [MaxItems(MaxItemsAttribute.OfOption)]
    public List<double>? Tau { get; set; }

    /// <summary>The shape of the hidden scatter. The default is normal.</summary>
    public string? Distribution { get; set; }

    /// <summary>The number of simulated sets for each tau.</summary>
    public int? Trials { get; set; }

    /// <summary>The number of replicates of the methods that draw random numbers in each trial.</summary>
    public int? Replicates { get; set; }

    /// <summary>The seed of the draws.</summary>
    public long? Seed { get; set; }

    public CoverageOptions ToOptions() =>
        new()
        {
            Methods = MethodIds.Resolve(Methods is [] ? ["combined"] : Methods),
            ConfidenceLevel = ConfidenceLevel ?? Defaults.ConfidenceLevel,
            ConsistencyLevel = ConsistencyLevel ?? Defaults.ConsistencyLevel,
            Expand = Expand,
            Tau = Tau,
            Distribution = WireJson.Parse<ScatterDistribution>(Distribution) ?? Defaults.Distribution,
            Trials = Trials ?? Defaults.Trials,
            Replicates = Replicates ?? Defaults.Replicates,
            Seed = Seed ?? Defaults.Seed,
        };

    protected override object LibraryDefaults() => Defaults;
}

internal sealed class CoverageOptionsValidator : SetOptionsValidator<CoverageOptionsRequest>
{
    public CoverageOptionsValidator()
    {
        RuleForEach<string?>(options => options.Methods).MethodIdOrAll();
        RuleFor(options => options.ConfidenceLevel).Level();
        RuleForEach(options => options.Tau)
            .GreaterThanOrEqualTo(0)
            .WithMessage((_, tau) => Invariant($"Must be at least 0, but is {tau}."));
        RuleFor(options => options.Distribution).OneOf(WireJson.NamesOf<ScatterDistribution>());
        RuleFor(options => options.Trials).Within(Limits.MinTrials, Limits.MaxTrials);
        RuleFor(options => options.Replicates).Replicates();
    }
}
