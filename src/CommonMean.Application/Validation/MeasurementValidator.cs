using System.Linq.Expressions;
using CommonMean.Application.Requests;
using FluentValidation;

namespace CommonMean.Application.Validation;

internal sealed class MeasurementValidator : RequestValidator<MeasurementRequest>
{
    private readonly InputLimits limits;

    public MeasurementValidator(InputLimits limits)
    {
        this.limits = limits;
        RuleFor(m => m.Label).ShortText(limits);
        RuleFor(m => m.Value)
            .NotNull()
            .WithMessage("Is required. Give the measured value.")
            .InclusiveBetween(-Limits.MaxMagnitude, Limits.MaxMagnitude)
            .WithMessage(
                (_, value) => Invariant($"Must be at most 1e300 in magnitude, but is {value}. Use another unit.")
            );

        When(HasSides, RulesForSides)
            .Otherwise(() =>
                Required(m => m.Uncertainty, "Is required. Give it, or both uncertaintyPlus and uncertaintyMinus.")
            );

        RuleFor(m => m.CoverageFactor).Positive();
        RuleFor(m => m.DegreesOfFreedom)
            .GreaterThanOrEqualTo(Limits.MinDegreesOfFreedom)
            .WithMessage(
                (_, given) =>
                    Invariant(
                        $"Must be at least {Limits.MinDegreesOfFreedom}, but is {given}. Leave it out for infinite."
                    )
            );
    }

    /// <summary>
    /// Whether it is a bare x ± s within the limits. Running the rules on each of those would cost more than the
    /// analysis.
    /// </summary>
    public bool IsPlainlyValid(MeasurementRequest m) =>
        m is { Value: >= -Limits.MaxMagnitude and <= Limits.MaxMagnitude, CoverageFactor: null, DegreesOfFreedom: null }
        && !HasSides(m)
        && IsUncertainty(m.Uncertainty)
        && (m.Label?.Length ?? 0) <= limits.TextLength;

    private static bool HasSides(MeasurementRequest m) =>
        m.UncertaintyPlus is not null || m.UncertaintyMinus is not null;

    private static bool IsUncertainty(double? standard) =>
        standard is >= Limits.MinUncertainty and <= Limits.MaxMagnitude;

    private static string OutOfRange(MeasurementRequest m, double? stated)
    {
        var divided = m.CoverageFactor is null ? "" : " once divided by coverageFactor";
        return Invariant($"Must be from 1e-300 to 1e300{divided}, but is {stated}. Use another unit.");
    }

    private void RulesForSides()
    {
        RuleFor(m => m.Uncertainty)
            .Null()
            .WithMessage("Give it, or uncertaintyPlus and uncertaintyMinus, but not both kinds.");
        When(
            m => m.Uncertainty is null,
            () =>
            {
                Required(m => m.UncertaintyPlus, "Is required beside uncertaintyMinus.");
                Required(m => m.UncertaintyMinus, "Is required beside uncertaintyPlus.");
            }
        );
    }

    private void Required(Expression<Func<MeasurementRequest, double?>> uncertainty, string ifMissing) =>
        RuleFor(uncertainty)
            .NotNull()
            .WithMessage(ifMissing)
            .Positive()
            .Must((m, stated) => IsUncertainty(stated / (m.CoverageFactor > 0 ? m.CoverageFactor : 1)))
            .WithMessage(OutOfRange);
}
