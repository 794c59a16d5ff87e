using System.Linq.Expressions;
using CommonMean.Application.Validation;
using FluentValidation;

namespace CommonMean.Application.Sets;

/// <summary>
/// The rules for an uncertainty that is one number or two sides, which a measurement and a component share.
/// </summary>
internal abstract class UncertaintyValidator<T> : RequestValidator<T>
    where T : IStatedUncertainty
{
    protected static bool HasSides(T stated) =>
        stated.UncertaintyPlus is not null || stated.UncertaintyMinus is not null;

    protected static bool IsUncertainty(double? standard) =>
        standard is >= Limits.MinUncertainty and <= Limits.MaxMagnitude;

    protected void RulesForNumbers(string ifMissing, bool allowsZero)
    {
        When(stated => !HasSides(stated), () => Required(stated => stated.Uncertainty, ifMissing, allowsZero));
        RuleFor(stated => stated.Uncertainty)
            .Null()
            .WithMessage("Give it, or uncertaintyPlus and uncertaintyMinus, but not both kinds.")
            .When(HasSides);
        When(
            stated => HasSides(stated) && stated.Uncertainty is null,
            () =>
            {
                Required(stated => stated.UncertaintyPlus, "Is required beside uncertaintyMinus.", allowsZero);
                Required(stated => stated.UncertaintyMinus, "Is required beside uncertaintyPlus.", allowsZero);
            }
        );
    }

    protected void RulesForFactorAndDegrees()
    {
        var tooFew = Invariant($"Must be at least {Limits.MinDegreesOfFreedom}");
        RuleFor(stated => stated.CoverageFactor).Positive();
        RuleFor(stated => stated.DegreesOfFreedom)
            .GreaterThanOrEqualTo(Limits.MinDegreesOfFreedom)
            .WithMessage((_, given) => Invariant($"{tooFew}, but is {given}. Leave it out for infinite."));
    }

    private static string OutOfRange(T stated, double? size)
    {
        var divided = stated.CoverageFactor is null ? "" : " once divided by coverageFactor";
        return Invariant($"Must be from 1e-300 to 1e300{divided}, but is {size}. Use another unit.");
    }

    private static double Divisor(T stated) => stated.CoverageFactor is > 0 and var k ? k : 1;

    private void Required(Expression<Func<T, double?>> uncertainty, string ifMissing, bool allowsZero)
    {
        var present = RuleFor(uncertainty).NotNull().WithMessage(ifMissing);
        var signed = allowsZero ? present.NotNegative() : present.Positive();
        signed.Must((stated, size) => size == 0 || IsUncertainty(size / Divisor(stated))).WithMessage(OutOfRange);
    }
}
