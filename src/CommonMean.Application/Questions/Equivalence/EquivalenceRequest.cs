using CommonMean.Application.Sets;
using CommonMean.Application.Validation;

namespace CommonMean.Application.Questions.Equivalence;

/// <summary>The results of an interlaboratory comparison.</summary>
internal sealed class EquivalenceRequest : SetRequest<EquivalenceOptionsRequest>;

/// <summary>The reference, and what to compare with it.</summary>
internal sealed record EquivalenceOptionsRequest : SetOptionsRequest
{
    private static readonly EquivalenceOptions Defaults = new();

    /// <summary>The method of the reference value. The default is classical.</summary>
    public string? Reference { get; set; }

    /// <summary>A reference value that is independent of the participants, in place of a method's.</summary>
    public ExactNumber? ReferenceValue { get; set; }

    /// <summary>The standard uncertainty of referenceValue, which may be 0. Required beside it.</summary>
    public double? ReferenceUncertainty { get; set; }

    /// <summary>True makes the reference a straight line in the measurements' covariate or date.</summary>
    public bool? Drift { get; set; }

    /// <summary>The k of the expanded uncertainties. NIST's procedures take confidenceLevel instead.</summary>
    public double? CoverageFactor { get; set; }

    /// <summary>Whether to compare every pair too, for at most 500 measurements.</summary>
    public bool? Bilateral { get; set; }

    /// <summary>The level of the chi-square test.</summary>
    public override double? ConsistencyLevel { get; set; }

    /// <summary>True leaves the hidden scatter out of the uncertainties. The differences stay as they are.</summary>
    public bool? IgnoreTau { get; set; }

    /// <summary>True compares each measurement with the reference of the others.</summary>
    public bool? LeaveOneOut { get; set; }

    /// <summary>The level of the reference's interval, and of U under NIST's procedures.</summary>
    public double? ConfidenceLevel { get; set; }

    /// <summary>A standard uncertainty that all share. It widens the reference, and cancels in differences.</summary>
    public double? SharedUncertainty { get; set; }

    /// <summary>The number of replicates, for a reference that draws random numbers.</summary>
    public int? Replicates { get; set; }

    /// <summary>The seed of those draws.</summary>
    public long? Seed { get; set; }

    /// <summary>In a report, the headline of the set. It is the reference if none is given and it can serve.</summary>
    internal Method? Headline { get; set; }

    public EquivalenceOptions ToOptions() =>
        new()
        {
            Reference = Reference is null ? Defaults.Reference : MethodCatalogue.Get(Reference),
            ReferenceValue = ReferenceValue,
            ReferenceUncertainty = ReferenceUncertainty,
            Drift = Drift ?? Defaults.Drift,
            CoverageFactor = CoverageFactor ?? Defaults.CoverageFactor,
            Bilateral = Bilateral ?? Defaults.Bilateral,
            ConsistencyLevel = ConsistencyLevel ?? Defaults.ConsistencyLevel,
            Expand = Expand,
            IgnoreTau = IgnoreTau ?? Defaults.IgnoreTau,
            LeaveOneOut = LeaveOneOut ?? Defaults.LeaveOneOut,
            ConfidenceLevel = ConfidenceLevel ?? Defaults.ConfidenceLevel,
            SharedUncertainty = SharedUncertainty ?? Defaults.SharedUncertainty,
            Replicates = Replicates ?? Defaults.Replicates,
            Seed = Seed ?? Defaults.Seed,
        };

    protected override object LibraryDefaults() => Defaults;
}

internal sealed class EquivalenceOptionsValidator : SetOptionsValidator<EquivalenceOptionsRequest>
{
    public EquivalenceOptionsValidator()
    {
        RuleFor(options => options.Reference).OneOf([.. EquivalenceOptions.References.Select(method => method.Id)]);
        RuleFor(options => options.ReferenceValue).Magnitude();
        RuleFor(options => options.ReferenceUncertainty).NotNegative().Within(0, Limits.MaxMagnitude);
        RuleFor(options => options.CoverageFactor).Within(Limits.MinCoverageFactor, Limits.MaxCoverageFactor);
        RuleFor(options => options.ConfidenceLevel).Level();
        RuleFor(options => options.SharedUncertainty).Within(0, Limits.MaxMagnitude);
        RuleFor(options => options.Replicates).Replicates();
    }
}
