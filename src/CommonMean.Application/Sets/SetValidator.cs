using CommonMean.Application.Problems;
using CommonMean.Application.Validation;
using FluentValidation;

namespace CommonMean.Application.Sets;

/// <summary>
/// The rules for the members of every set, its options and single measurements aside.
/// <see cref="MeasurementSet"/> checks the set as a whole.
/// </summary>
internal sealed class SetValidator : RequestValidator<SetRequest>
{
    private readonly InputLimits limits;

    public SetValidator(InputLimits limits)
    {
        this.limits = limits;
        RuleFor(request => request.Name).ShortText(limits);
        RuleFor(request => request.Unit).ShortText(limits);
        RuleFor(request => request.Correlations)
            .Satisfies((request, matrix) => matrix is null || MayBeCorrelated(request))
            .WithErrorCode(FaultCodes.OverLimit)
            .WithMessage(TooManyForCorrelations);
        RuleFor(request => request.ComponentCorrelations)
            .Satisfies((request, byName) => byName is not { Count: > 0 } || MayBeCorrelated(request))
            .WithErrorCode(FaultCodes.OverLimit)
            .WithMessage(TooManyForCorrelations);
    }

    private bool MayBeCorrelated(SetRequest request) => request.Count() <= limits.CorrelatedMeasurements;

    private string TooManyForCorrelations(SetRequest request) =>
        Invariant($"A set with correlations takes at most {limits.CorrelatedMeasurements} measurements, ")
        + Invariant($"but has {request.Count()}. Send fewer.");
}
