using System.Text.Json.Serialization;
using CommonMean.Application.Fits;
using CommonMean.Application.Reading;
using CommonMean.Application.Sets;
using CommonMean.Application.Validation;

namespace CommonMean.Application.Questions.Adjustment;

/// <summary>Measurements of up to 1,500 quantities, or of their sums, differences or ratios.</summary>
internal sealed class AdjustmentRequest : SetRequest<AdjustmentOptionsRequest>, IHasQuantities
{
    /// <summary>For an adjustment: up to 1,500 quantities that are known exactly, by name.</summary>
    [JsonPropertyOrder(1)]
    [MaxItems(Limits.MaxQuantities)]
    public Dictionary<string, ExactNumber>? Fixed { get; set; }

    /// <summary>For an adjustment: up to 1,500 further quantities to work out from the others.</summary>
    [JsonPropertyOrder(1)]
    [MaxItems(Limits.MaxQuantities)]
    public List<DerivedRequest?>? Derived { get; set; }

    public override SetOptions ToSetOptions(bool hasFaults) =>
        base.ToSetOptions(hasFaults) with
        {
            SeveralQuantities = true,
        };

    /// <summary>Those of the set, and those of the option, which replace any of the same name.</summary>
    public Dictionary<string, ExactNumber> AllFixed()
    {
        Dictionary<string, ExactNumber> all = new(Fixed ?? []);
        foreach (var (name, value) in QuantityText.Numbers(Options?.Fixed ?? "")!)
            all[name] = value;
        return all;
    }

    public DerivedQuantity[] AllDerived()
    {
        var ofSet = (Derived ?? []).Select(one => new DerivedQuantity(one!.Name!, one.Terms!));
        return [.. ofSet, .. QuantityText.Derived(Options?.Derived ?? "")!];
    }
}

/// <summary>What to compute. Every option has a default.</summary>
internal sealed record AdjustmentOptionsRequest : FitOptionsRequest
{
    /// <summary>True gives each quantity the weight of every measurement.</summary>
    public bool? Weights { get; set; }

    /// <summary>Quantities that are known exactly, as A=437.596,B=12. They join any that the set has.</summary>
    [Repeatable(",")]
    public string? Fixed { get; set; }

    /// <summary>
    /// A further quantity with the factors of its terms, as rise:B=1,A=-1 for B − A. Repeat it, or put ;; between
    /// several. They join any that the set has.
    /// </summary>
    [Repeatable(QuantityText.Separator)]
    public string? Derived { get; set; }

    protected override object LibraryDefaults() => new AdjustmentOptions();
}

internal sealed class AdjustmentValidator(InputLimits limits) : QuantitySetValidator<AdjustmentRequest>(limits);

internal sealed class AdjustmentOptionsValidator : FitOptionsValidator<AdjustmentOptionsRequest>
{
    public AdjustmentOptionsValidator(InputLimits limits)
    {
        RuleFor(options => options.Fixed).Keeps(text => QuantityText.FaultOfFixed(text ?? "", limits));
        RuleFor(options => options.Derived).Keeps(text => QuantityText.FaultOfDerived(text ?? "", limits));
    }
}
