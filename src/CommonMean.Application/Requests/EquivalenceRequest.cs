namespace CommonMean.Application.Requests;

/// <summary>The results of an interlaboratory comparison.</summary>
internal sealed class EquivalenceRequest : SetRequest
{
    /// <summary>The reference, and what to compare with it.</summary>
    public EquivalenceOptionsRequest? Options { get; set; }

    public override SetOptionsRequest? CommonOptions() => Options;

    public EquivalenceOptions ToOptions() => (Options ?? new()).ToOptions();
}

/// <summary>The reference, and what to compare with it.</summary>
internal sealed class EquivalenceOptionsRequest : SetOptionsRequest
{
    private static readonly EquivalenceOptions Defaults = new();

    /// <summary>The method of the reference value. The default is classical.</summary>
    public string? Reference { get; set; }

    /// <summary>The k of the expanded uncertainties.</summary>
    public double CoverageFactor { get; set; } = Defaults.CoverageFactor;

    /// <summary>Whether to compare every pair too, for at most 500 measurements.</summary>
    public bool Bilateral { get; set; } = Defaults.Bilateral;

    /// <summary>The level of the chi-square test.</summary>
    public override double ConsistencyLevel { get; set; } = Defaults.ConsistencyLevel;

    public EquivalenceOptions ToOptions() =>
        new()
        {
            Reference = Reference is null ? Defaults.Reference : MethodCatalogue.Get(Reference),
            CoverageFactor = CoverageFactor,
            Bilateral = Bilateral,
            ConsistencyLevel = ConsistencyLevel,
            Expand = Expand,
        };
}
