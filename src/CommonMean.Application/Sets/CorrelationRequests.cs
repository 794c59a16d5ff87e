using System.ComponentModel.DataAnnotations;
using CommonMean.Application.Validation;

namespace CommonMean.Application.Sets;

/// <summary>One correlation for every two measurements that have something in common.</summary>
internal sealed class CorrelationRuleRequest
{
    /// <summary>The component that is correlated. Without it, the whole uncertainty is.</summary>
    public string? Component { get; set; }

    /// <summary>The correlation coefficient.</summary>
    [Required]
    public double? Correlation { get; set; }

    /// <summary>What the two must have in common. Without it, the rule holds for every pair.</summary>
    public string? Within { get; set; }

    public CorrelationRule ToRule() => new(Correlation!.Value, WireJson.Parse<CorrelationScope>(Within), Component);
}

/// <summary>The correlation of two measurements.</summary>
internal sealed class CorrelationPairRequest
{
    /// <summary>The id of one measurement.</summary>
    [Required]
    public string? First { get; set; }

    /// <summary>The id of the other.</summary>
    [Required]
    public string? Second { get; set; }

    /// <summary>The correlation coefficient.</summary>
    [Required]
    public double? Correlation { get; set; }

    /// <summary>The component that is correlated. Without it, the whole uncertainty is.</summary>
    public string? Component { get; set; }

    public CorrelationPair ToPair() => new(First!, Second!, Correlation!.Value, Component);
}

internal sealed class CorrelationRuleValidator : RequestValidator<CorrelationRuleRequest>
{
    public CorrelationRuleValidator(InputLimits limits)
    {
        RuleFor(rule => rule.Component).ShortText(limits);
        RuleFor(rule => rule.Correlation).Required("Give a number from -1 to 1.").Within(-1, 1);
        RuleFor(rule => rule.Within).OneOf(WireJson.NamesOf<CorrelationScope>());
    }
}

internal sealed class CorrelationPairValidator : RequestValidator<CorrelationPairRequest>
{
    public CorrelationPairValidator(InputLimits limits)
    {
        const string Remedy = "Give the id of a measurement.";
        RuleFor(pair => pair.First).Required(Remedy).ShortText(limits);
        RuleFor(pair => pair.Second).Required(Remedy).ShortText(limits);
        RuleFor(pair => pair.Correlation).Required("Give a number from -1 to 1.").Within(-1, 1);
        RuleFor(pair => pair.Component).ShortText(limits);
    }
}
