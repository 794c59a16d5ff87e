using CommonMean.Api.Hosting;
using CommonMean.Api.Json;
using FluentValidation;

namespace CommonMean.Api.Sets;

/// <summary>The rules for the members that every set has. Those for the set as a whole are <see cref="MeasurementSet"/>'s.</summary>
internal abstract class SetValidator<TRequest> : AbstractValidator<TRequest>
    where TRequest : SetRequest
{
    private readonly LimitSettings limits;
    private readonly Func<string?, string?> textFault;

    protected SetValidator(LimitSettings limits)
    {
        this.limits = limits;
        textFault = text => Rules.TextFault(text, limits);
        this.Check(request => request.Name, textFault);
        this.Check(request => request.Unit, textFault);

        // One rule with a loop: a child validator for each of 100,000 measurements would cost more than the analysis.
        RuleFor(request => request.Measurements).Custom(CheckMeasurements);
    }

    private static string? UncertaintyFault(double? stated, double? factor) =>
        stated switch
        {
            null => null,
            <= 0 => Rules.PositiveFault(stated),
            _ when stated / (factor > 0 ? factor : 1) is >= Limits.MinUncertainty and <= Limits.MaxMagnitude => null,
            _ => Invariant(
                $"Must be from 1e-300 to 1e300{(factor is null ? "" : " once divided by coverageFactor")}, but is {stated}. Use another unit."
            ),
        };

    private void CheckMeasurements(List<MeasurementRequest?>? measurements, ValidationContext<TRequest> context)
    {
        if (measurements is not { Count: > 0 })
        {
            context.AddFailure(
                "measurements",
                """Is required. Give at least one, as in [{"value": 15.0, "uncertainty": 0.8}]."""
            );
            return;
        }

        int index = 0,
            faults = 0;
        for (; index < measurements.Count && faults < Faults.Max; index++)
        {
            // The reader has reported an element that is not an object.
            if (measurements[index] is not { } m)
                continue;
            var sided = m.UncertaintyPlus is not null || m.UncertaintyMinus is not null;
            Report("label", textFault(m.Label));
            Report(
                "value",
                m.Value is null ? "Is required. Give the measured value."
                    : Math.Abs(m.Value.Value) > Limits.MaxMagnitude
                        ? Invariant($"Must be at most 1e300 in magnitude, but is {m.Value}. Use another unit.")
                    : null
            );
            Report(
                "uncertainty",
                m.Uncertainty is null
                    ? sided
                        ? null
                        : "Is required. Give it, or both uncertaintyPlus and uncertaintyMinus."
                    : sided
                        ? "Give it, or uncertaintyPlus and uncertaintyMinus, but not both kinds."
                        : UncertaintyFault(m.Uncertainty, m.CoverageFactor)
            );
            if (sided && m.Uncertainty is null)
            {
                Report(
                    "uncertaintyPlus",
                    m.UncertaintyPlus is null
                        ? "Is required beside uncertaintyMinus."
                        : UncertaintyFault(m.UncertaintyPlus, m.CoverageFactor)
                );
                Report(
                    "uncertaintyMinus",
                    m.UncertaintyMinus is null
                        ? "Is required beside uncertaintyPlus."
                        : UncertaintyFault(m.UncertaintyMinus, m.CoverageFactor)
                );
            }

            Report("coverageFactor", Rules.PositiveFault(m.CoverageFactor));
            Report(
                "degreesOfFreedom",
                m.DegreesOfFreedom < 1
                    ? Invariant($"Must be at least 1, but is {m.DegreesOfFreedom}. Leave it out for infinite.")
                    : null
            );
        }

        if (context.InstanceToValidate.Correlations is not null && measurements.Count > limits.CorrelatedMeasurements)
            context.AddFailure(
                "correlations",
                Invariant(
                    $"A set with correlations takes at most {limits.CorrelatedMeasurements} measurements, but has {measurements.Count}. Send fewer."
                )
            );

        void Report(string member, string? message)
        {
            if (message is null)
                return;
            context.AddFailure(Invariant($"measurements[{index}].{member}"), message);
            faults++;
        }
    }
}
