using CommonMean.Application.Problems;
using CommonMean.Application.Validation;
using FluentValidation;

namespace CommonMean.Application.Sets;

/// <summary>
/// The rules for the members of every set, its options and single measurements aside.
/// <see cref="MeasurementSet"/> checks the set as a whole.
/// </summary>
internal abstract class SetValidator<TRequest> : RequestValidator<TRequest>
    where TRequest : SetRequest
{
    private readonly InputLimits limits;

    protected SetValidator(InputLimits limits)
    {
        this.limits = limits;
        RuleFor(request => request.Name).ShortText(limits);
        RuleFor(request => request.Unit).ShortText(limits);
        OnlyInSmallSets(RuleFor(request => request.Correlations), matrix => matrix is not null);
        OnlyInSmallSets(RuleFor(request => request.ComponentCorrelations), byName => byName is { Count: > 0 });
        OnlyInSmallSets(RuleFor(request => request.CorrelationRules), rules => rules is { Count: > 0 });
        OnlyInSmallSets(RuleFor(request => request.CorrelationPairs), pairs => pairs is { Count: > 0 });
        RuleForEach(request => request.CorrelationRules).SetValidator(new CorrelationRuleValidator(limits)!);
        RuleForEach(request => request.CorrelationPairs).SetValidator(new CorrelationPairValidator(limits)!);
    }

    private void OnlyInSmallSets<TMember>(IRuleBuilder<TRequest, TMember> rule, Func<TMember, bool> isGiven) =>
        rule.Satisfies((request, member) => !isGiven(member) || request.Count() <= limits.CorrelatedMeasurements)
            .WithErrorCode(FaultCodes.OverLimit)
            .WithMessage(TooManyForCorrelations);

    private string TooManyForCorrelations(SetRequest request) =>
        Invariant($"A set with correlations takes at most {limits.CorrelatedMeasurements} measurements, ")
        + Invariant($"but has {request.Count()}. Send fewer.");
}

/// <inheritdoc/>
internal sealed class SetValidator(InputLimits limits) : SetValidator<SetRequest>(limits);
