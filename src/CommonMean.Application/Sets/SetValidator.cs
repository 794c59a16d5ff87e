using CommonMean.Application.Problems;
using CommonMean.Application.Questions.Coverage;
using CommonMean.Application.Questions.Equivalence;
using CommonMean.Application.Questions.Means;
using CommonMean.Application.Questions.Outliers;
using CommonMean.Application.Questions.Proficiency;
using CommonMean.Application.Reading;
using CommonMean.Application.Validation;
using FluentValidation;
using FluentValidation.Results;

namespace CommonMean.Application.Sets;

/// <summary>The rules for the members of every set. <see cref="MeasurementSet"/> checks the set as a whole.</summary>
internal abstract class SetValidator<TRequest> : RequestValidator<TRequest>
    where TRequest : SetRequest
{
    private readonly InputLimits limits;
    private readonly MeasurementValidator weightedRules;
    private readonly MeasurementValidator unweightedRules;

    protected SetValidator(InputLimits limits)
    {
        this.limits = limits;
        weightedRules = new MeasurementValidator(limits, unweighted: false);
        unweightedRules = new MeasurementValidator(limits, unweighted: true);
        RuleFor(request => request.Name).ShortText(limits);
        RuleFor(request => request.Unit).ShortText(limits);
        RuleFor(request => request.Measurements)
            .NotEmpty()
            .WithMessage("""Is required. Give at least one, as in [{"value": 15.0, "uncertainty": 0.8}].""")
            .Custom(CheckEach);
        RuleFor(request => request.Correlations).Must(FitsCorrelations).WithMessage(TooManyForCorrelations);
        RuleFor(request => request.ComponentCorrelations).Must(FitsCorrelations).WithMessage(TooManyForCorrelations);
    }

    /// <summary>Whether the set, its options aside, is so ordinary that no rule can fail.</summary>
    protected bool IsPlainlyValid(TRequest request)
    {
        if (request is not { Measurements.Count: > 0 } || request.HasCorrelations())
            return false;
        if (request.Name?.Length > limits.TextLength || request.Unit?.Length > limits.TextLength)
            return false;
        var rules = RulesFor(request);
        foreach (var measurement in request.Measurements)
        {
            if (measurement is null || !rules.IsPlainlyValid(measurement))
                return false;
        }

        return true;
    }

    private MeasurementValidator RulesFor(TRequest request) =>
        request.MayLackUncertainties() ? unweightedRules : weightedRules;

    private bool FitsCorrelations(TRequest request, object? correlations) =>
        correlations is null or Dictionary<string, CorrelationRequest> { Count: 0 }
        || (request.Measurements?.Count ?? 0) <= limits.CorrelatedMeasurements;

    private string TooManyForCorrelations(TRequest request) =>
        Invariant($"A set with correlations takes at most {limits.CorrelatedMeasurements} measurements, ")
        + Invariant($"but has {request.Measurements!.Count}. Send fewer.");

    // RuleForEach would neither stop at the hundredth fault nor give the position as a number.
    private void CheckEach(List<MeasurementRequest?>? measurements, ValidationContext<TRequest> context)
    {
        var measurementRules = RulesFor(context.InstanceToValidate);
        var faults = 0;
        for (var index = 0; index < measurements!.Count && faults < Faults.Max; index++)
        {
            // The reader has reported an element that is not an object.
            if (measurements[index] is not { } measurement || measurementRules.IsPlainlyValid(measurement))
                continue;
            foreach (var failure in measurementRules.Validate(measurement).Errors)
            {
                var place = Place.OfMeasurement(index, failure.PropertyName);
                context.AddFailure(
                    new ValidationFailure(place.ToString(), failure.ErrorMessage) { CustomState = place }
                );
                faults++;
            }
        }
    }
}

internal sealed class AnalysisValidator : SetValidator<AnalysisRequest>, IValidatorWithShortcut<AnalysisRequest>
{
    private AnalysisOptionsRequest? lastValidOptions;

    public AnalysisValidator(InputLimits limits, IValidator<AnalysisOptionsRequest> options)
        : base(limits) => RuleFor(request => request.Options!).SetValidator(options);

    // The sets of a batch or a table mostly have the same options.
    public bool IsSurelyValid(AnalysisRequest request) =>
        (request.Options?.SaysTheSameAs(lastValidOptions) ?? true) && IsPlainlyValid(request);

    public override ValidationResult Validate(ValidationContext<AnalysisRequest> context)
    {
        var result = base.Validate(context);
        if (result.IsValid && context.InstanceToValidate.Options is { } options)
            lastValidOptions = options with { };
        return result;
    }
}

internal sealed class OutliersValidator : SetValidator<OutliersRequest>
{
    public OutliersValidator(InputLimits limits, IValidator<OutliersOptionsRequest> options)
        : base(limits) => RuleFor(request => request.Options!).SetValidator(options);
}

internal sealed class EquivalenceValidator : SetValidator<EquivalenceRequest>
{
    public EquivalenceValidator(InputLimits limits, IValidator<EquivalenceOptionsRequest> options)
        : base(limits) => RuleFor(request => request.Options!).SetValidator(options);
}

internal sealed class CoverageValidator : SetValidator<CoverageRequest>
{
    public CoverageValidator(InputLimits limits, IValidator<CoverageOptionsRequest> options)
        : base(limits) => RuleFor(request => request.Options!).SetValidator(options);
}

internal sealed class ProficiencyValidator : SetValidator<ProficiencyRequest>
{
    public ProficiencyValidator(InputLimits limits, IValidator<ProficiencyOptionsRequest> options)
        : base(limits) => RuleFor(request => request.Options!).SetValidator(options);
}
