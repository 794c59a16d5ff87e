using System.ComponentModel.DataAnnotations;
using CommonMean.Application.Problems;
using CommonMean.Application.Reading;
using CommonMean.Application.Validation;
using FluentValidation;

namespace CommonMean.Application.Sets;

/// <summary>A set that names quantities beside those that its measurements are to determine.</summary>
internal interface IHasQuantities
{
    /// <summary>For an adjustment: up to 1,500 quantities that are known exactly, by name. The answer leaves them out.</summary>
    Dictionary<string, ExactNumber>? Fixed { get; set; }

    /// <summary>For an adjustment: up to 1,500 further quantities to work out from the others.</summary>
    List<DerivedRequest?>? Derived { get; set; }
}

/// <summary>A sum of multiples of quantities; with transform log, a product of their powers.</summary>
internal sealed class DerivedRequest
{
    /// <summary>A name that no other quantity has. At most 200 characters by default.</summary>
    [Required]
    public string? Name { get; set; }

    /// <summary>The factors of up to 100 quantities, as {"B": 1, "A": -1} for B − A.</summary>
    [Required]
    [MaxItems(Limits.MaxTerms, Tally.Parts)]
    public Dictionary<string, double>? Terms { get; set; }
}

internal abstract class QuantitySetValidator<TRequest> : SetValidator<TRequest>
    where TRequest : SetRequest, IHasQuantities
{
    protected QuantitySetValidator(InputLimits limits)
        : base(limits)
    {
        RuleFor(request => request.Fixed)
            .Keeps(known => Bounds.ShortNames(known?.Keys, limits))
            .WithErrorCode(FaultCodes.OverLimit);
        RuleForEach(request => request.Derived).SetValidator(new DerivedValidator(limits)!);
    }
}

internal sealed class DerivedValidator : RequestValidator<DerivedRequest>
{
    public DerivedValidator(InputLimits limits)
    {
        RuleFor(derived => derived.Name).Required("Give the derived quantity a name.").ShortText(limits);
        RuleFor(derived => derived.Terms)
            .Required("""Give the factor of each quantity, as {"B": 1, "A": -1} for B − A.""")
            .Keeps(terms => Bounds.ShortNames(terms?.Keys, limits))
            .WithErrorCode(FaultCodes.OverLimit);
    }
}
