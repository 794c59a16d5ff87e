using CommonMean.Application.Validation;
using FluentValidation;

namespace CommonMean.Application.Sets;

/// <summary>
/// Checks each number, and that the uncertainty is given in one way. <see cref="Measurement"/> checks what follows from
/// the numbers together.
/// </summary>
internal sealed class MeasurementValidator : UncertaintyValidator<MeasurementRequest>
{
    private const string Forgotten =
        "Is required. Give it, or both uncertaintyPlus and uncertaintyMinus, or components, an interval or readings. "
        + "If no value has an uncertainty, set the option unweighted.";

    private readonly InputLimits limits;
    private readonly bool unweighted;

    public MeasurementValidator(InputLimits limits, bool unweighted = false)
    {
        this.limits = limits;
        this.unweighted = unweighted;
        RuleFor(m => m.Label).ShortText(limits);
        RulesForValue();
        When(NeedsNumbers, () => RulesForNumbers(Forgotten, allowsZero: false));
        RulesForFactorAndDegrees();
        When(HasForm, RulesForForms);
    }

    /// <summary>
    /// Whether it is a bare x ± s, or has bare components, within the limits. Running the rules on each of those would
    /// cost more than the analysis.
    /// </summary>
    public bool IsPlainlyValid(MeasurementRequest m)
    {
        if (m is not { Value: { } value, Interval: null, Readings: null } || !IsBare(m) || !IsShort(m.Label))
            return false;
        if (Math.Abs(value.ToDouble()) > Limits.MaxMagnitude)
            return false;
        if (m.Components is { } components)
            return m.Uncertainty is null && components.TrueForAll(IsPlainlyValid);
        return IsUncertainty(m.Uncertainty) || (unweighted && m.Uncertainty is null);
    }

    private bool IsPlainlyValid(ComponentRequest? component) =>
        !string.IsNullOrWhiteSpace(component?.Name)
        && IsShort(component.Name)
        && IsBare(component)
        && IsUncertainty(component.Uncertainty);

    private bool IsShort(string? text) => (text?.Length ?? 0) <= limits.TextLength;

    private static bool IsBare(IStatedUncertainty stated) =>
        stated is { UncertaintyPlus: null, UncertaintyMinus: null, CoverageFactor: null, DegreesOfFreedom: null };

    private static bool HasNumbers(MeasurementRequest m) => m.Uncertainty is not null || HasSides(m);

    private static bool HasForm(MeasurementRequest m) =>
        m.Components is not null || m.Interval is not null || m.Readings is not null;

    private static string OneWay(MeasurementRequest m)
    {
        (string Name, bool IsGiven)[] ways =
        [
            ("uncertainty", m.Uncertainty is not null),
            ("two sides", HasSides(m)),
            ("components", m.Components is not null),
            ("interval", m.Interval is not null),
            ("readings", m.Readings is not null),
        ];
        var given = string.Join(" and ", ways.Where(way => way.IsGiven).Select(way => way.Name));
        var remedy = m.Interval is null ? "Remove one, or make it one of the components." : "Remove one.";
        return $"Give the uncertainty in one way, not both: this measurement has {given}. {remedy}";
    }

    private static bool AnyComponent(MeasurementRequest m, Predicate<ComponentRequest> test) =>
        m.Components?.Exists(component => component is not null && test(component)) ?? false;

    private static bool FitsAfterDividing(MeasurementRequest m, double? k) =>
        !AnyComponent(m, c =>
            Math.Max(c.Uncertainty ?? c.UncertaintyPlus ?? 0, c.UncertaintyMinus ?? 0) / k > Limits.MaxMagnitude
        );

    private bool NeedsNumbers(MeasurementRequest m) => !HasForm(m) && (HasNumbers(m) || !unweighted);

    private void RulesForValue()
    {
        RuleFor(m => m.Value)
            .NotNull()
            .WithMessage("Is required. Give the measured value.")
            .Magnitude()
            .When(m => m.Readings is null);
        RuleFor(m => m.Value)
            .Null()
            .WithMessage("Give it or readings, but not both. The value is the mean of the readings.")
            .When(m => m.Readings is not null);
    }

    private void RulesForForms()
    {
        RuleFor(m => m.Uncertainty).Null().WithMessage(OneWay);
        RuleFor(m => m.UncertaintyPlus).Null().WithMessage(OneWay);
        RuleFor(m => m.UncertaintyMinus).Null().WithMessage(OneWay);
        RuleFor(m => m.Interval)
            .Null()
            .WithMessage(OneWay)
            .When(m => m.Components is not null || m.Readings is not null);
        RuleFor(m => m.Interval!).SetValidator(new IntervalValidator());
        RuleForEach(m => m.Components).SetValidator(new ComponentValidator(limits)!);
        RuleFor(m => m.CoverageFactor)
            .Must((m, _) => m.Components is not null)
            .WithMessage("Does not apply to an interval or to readings. Remove it; an interval has a level instead.")
            .Must((m, _) => !AnyComponent(m, component => component.CoverageFactor is not null))
            .WithMessage("Give it for the measurement or for its components, but not both.")
            .Must(FitsAfterDividing)
            .WithMessage("Makes a component larger than 1e300. Use another unit.")
            .When(m => m.CoverageFactor > 0);
        RuleFor(m => m.DegreesOfFreedom)
            .Must((m, _) => m.Readings is null)
            .WithMessage("Follows from the number of readings. Remove it.")
            .Must((m, _) => !AnyComponent(m, component => component.DegreesOfFreedom is not null))
            .WithMessage("Give it for the measurement or for its components, but not both.")
            .When(m => m.DegreesOfFreedom is not null);
    }
}

internal sealed class ComponentValidator : UncertaintyValidator<ComponentRequest>
{
    public ComponentValidator(InputLimits limits)
    {
        RuleFor(component => component.Name)
            .NotEmpty()
            .WithMessage("Is required. Give each component a name, such as stat or syst.")
            .ShortText(limits);
        RulesForNumbers("Is required. Give it, or both uncertaintyPlus and uncertaintyMinus.", allowsZero: true);
        RulesForFactorAndDegrees();
    }
}

internal sealed class IntervalValidator : RequestValidator<IntervalRequest>
{
    public IntervalValidator()
    {
        const string Missing = "Is required. Give both ends of the interval.";
        RuleFor(interval => interval.Lower).NotNull().WithMessage(Missing).Magnitude();
        RuleFor(interval => interval.Upper).NotNull().WithMessage(Missing).Magnitude();
        RuleFor(interval => interval.Level).Level();
    }
}
