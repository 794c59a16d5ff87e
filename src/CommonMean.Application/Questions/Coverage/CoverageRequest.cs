using CommonMean.Application.Sets;

namespace CommonMean.Application.Questions.Coverage;

/// <summary>A set whose included uncertainties and degrees of freedom are simulated.</summary>
internal sealed class CoverageRequest : SetRequest
{
    /// <summary>What to simulate.</summary>
    public CoverageOptionsRequest? Options { get; set; }

    public override SetOptionsRequest? CommonOptions() => Options;

    public override SetOptionsRequest OwnOptions() => Options ??= new();

    public CoverageOptions ToOptions() => (Options ?? new()).ToOptions();
}

/// <summary>What to simulate.</summary>
internal sealed record CoverageOptionsRequest : SetOptionsRequest
{
    private static readonly CoverageOptions Defaults = new();

    /// <summary>
    /// Method ids, or "all", which leaves the slow ones out.
    /// The default is the paper's six; an empty list gives combined alone.
    /// </summary>
    public List<string>? Methods { get; set; }

    /// <summary>The level of the intervals on trial.</summary>
    public double ConfidenceLevel { get; set; } = Defaults.ConfidenceLevel;

    /// <summary>The level at which chiSquareSwitched switches.</summary>
    public override double ConsistencyLevel { get; set; } = Defaults.ConsistencyLevel;

    /// <summary>
    /// From 1 to 100 standard deviations of the hidden scatter, in the unit of the values. The default is 0, 1 and 3
    /// times the median uncertainty.
    /// </summary>
    public List<double>? Tau { get; set; }

    /// <summary>The shape of the hidden scatter. The default is normal.</summary>
    public string? Distribution { get; set; }

    /// <summary>The number of simulated sets for each tau.</summary>
    public int Trials { get; set; } = Defaults.Trials;

    /// <summary>The number of replicates of the methods that draw random numbers in each trial.</summary>
    public int Replicates { get; set; } = Defaults.Replicates;

    /// <summary>The seed of the draws.</summary>
    public long Seed { get; set; } = Defaults.Seed;

    public CoverageOptions ToOptions() =>
        new()
        {
            Methods = MethodIds.Resolve(Methods is [] ? ["combined"] : Methods),
            ConfidenceLevel = ConfidenceLevel,
            ConsistencyLevel = ConsistencyLevel,
            Expand = Expand,
            Tau = Tau,
            Distribution = WireJson.Parse<ScatterDistribution>(Distribution) ?? Defaults.Distribution,
            Trials = Trials,
            Replicates = Replicates,
            Seed = Seed,
        };
}
