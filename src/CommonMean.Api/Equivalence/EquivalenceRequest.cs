using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using CommonMean.Api.Hosting;
using CommonMean.Api.OpenApi;
using CommonMean.Api.Sets;
using FluentValidation;

namespace CommonMean.Api.Equivalence;

/// <summary>The results of an interlaboratory comparison.</summary>
internal sealed class EquivalenceRequest : SetRequest
{
    /// <summary>The reference, and what to compare with it.</summary>
    public EquivalenceOptionsRequest? Options { get; set; }

    public EquivalenceOptions ToOptions()
    {
        var defaults = new EquivalenceOptions();
        return new EquivalenceOptions
        {
            Reference = Options?.Reference is { } id ? MethodCatalogue.Get(id) : defaults.Reference,
            CoverageFactor = Options?.CoverageFactor ?? defaults.CoverageFactor,
            Bilateral = Options?.Bilateral ?? defaults.Bilateral,
            ConsistencyLevel = Options?.ConsistencyLevel ?? defaults.ConsistencyLevel,
        };
    }
}

/// <summary>The reference, and what to compare with it.</summary>
internal sealed class EquivalenceOptionsRequest
{
    /// <summary>The method of the reference value. The default is classical.</summary>
    [Choices(nameof(Choices.References))]
    public string? Reference { get; set; }

    /// <summary>The k of the expanded uncertainties.</summary>
    [Range(1.0, Limits.MaxCoverageFactor)]
    [DefaultValue(2.0)]
    public double? CoverageFactor { get; set; }

    /// <summary>Whether to compare every pair too, for at most 500 measurements.</summary>
    [DefaultValue(false)]
    public bool? Bilateral { get; set; }

    /// <summary>The level of the chi-square test.</summary>
    [Range(Limits.MinLevel, Limits.MaxLevel)]
    [DefaultValue(0.99)]
    public double? ConsistencyLevel { get; set; }
}

internal sealed class EquivalenceValidator : SetValidator<EquivalenceRequest>
{
    public EquivalenceValidator(LimitSettings limits)
        : base(limits)
    {
        var rules = new InlineValidator<EquivalenceOptionsRequest>();
        rules.Check(options => options.Reference, id => Rules.ChoiceFault(id, Choices.References));
        rules.Check(options => options.CoverageFactor, k => Rules.RangeFault(k, 1, Limits.MaxCoverageFactor));
        rules.Check(options => options.ConsistencyLevel, Rules.LevelFault);
        this.CheckOptions(request => request.Options, rules);
    }
}
