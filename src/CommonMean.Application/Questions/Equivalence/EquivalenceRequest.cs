using CommonMean.Application.Sets;

namespace CommonMean.Application.Questions.Equivalence;

/// <summary>The results of an interlaboratory comparison.</summary>
internal sealed class EquivalenceRequest : SetRequest
{
    /// <summary>The reference, and what to compare with it.</summary>
    public EquivalenceOptionsRequest? Options { get; set; }

    public override SetOptionsRequest? CommonOptions() => Options;

    public override SetOptionsRequest OwnOptions() => Options ??= new();

    public EquivalenceOptions ToOptions() => (Options ?? new()).ToOptions();
}

/// <summary>The reference, and what to compare with it.</summary>
internal sealed record EquivalenceOptionsRequest : SetOptionsRequest
{
    private static readonly EquivalenceOptions Defaults = new();

    /// <summary>The method of the reference value. The default is classical.</summary>
    public string? Reference { get; set; }

    /// <summary>The k of the expanded uncertainties. NIST's procedures take confidenceLevel instead.</summary>
    public double CoverageFactor { get; set; } = Defaults.CoverageFactor;

    /// <summary>Whether to compare every pair too, for at most 500 measurements.</summary>
    public bool Bilateral { get; set; } = Defaults.Bilateral;

    /// <summary>The level of the chi-square test.</summary>
    public override double ConsistencyLevel { get; set; } = Defaults.ConsistencyLevel;

    /// <summary>True leaves the hidden scatter out of the uncertainties. The differences stay as they are.</summary>
    public bool IgnoreTau { get; set; } = Defaults.IgnoreTau;

    /// <summary>True compares each measurement with the reference of the others.</summary>
    public bool LeaveOneOut { get; set; } = Defaults.LeaveOneOut;

    /// <summary>The level of the reference's interval, and of U under NIST's procedures.</summary>
    public double ConfidenceLevel { get; set; } = Defaults.ConfidenceLevel;

    /// <summary>A standard uncertainty that all share. It widens the reference, and cancels in differences.</summary>
    public double SharedUncertainty { get; set; } = Defaults.SharedUncertainty;

    /// <summary>The number of replicates, for a reference that draws random numbers.</summary>
    public int Replicates { get; set; } = Defaults.Replicates;

    /// <summary>The seed of those draws.</summary>
    public long Seed { get; set; } = Defaults.Seed;

    public EquivalenceOptions ToOptions() =>
        new()
        {
            Reference = Reference is null ? Defaults.Reference : MethodCatalogue.Get(Reference),
            CoverageFactor = CoverageFactor,
            Bilateral = Bilateral,
            ConsistencyLevel = ConsistencyLevel,
            Expand = Expand,
            IgnoreTau = IgnoreTau,
            LeaveOneOut = LeaveOneOut,
            ConfidenceLevel = ConfidenceLevel,
            SharedUncertainty = SharedUncertainty,
            Replicates = Replicates,
            Seed = Seed,
        };
}
