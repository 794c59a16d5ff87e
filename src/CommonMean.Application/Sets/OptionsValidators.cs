using CommonMean.Application.Questions.Coverage;
using CommonMean.Application.Questions.Equivalence;
using CommonMean.Application.Questions.Means;
using CommonMean.Application.Questions.Outliers;
using CommonMean.Application.Questions.Proficiency;
using CommonMean.Application.Validation;
using FluentValidation;

namespace CommonMean.Application.Sets;

internal sealed class SetOptionsValidator : RequestValidator<SetOptionsRequest>
{
    public SetOptionsValidator()
    {
        RuleFor(options => options.ConsistencyLevel).Level();
        RuleFor(options => options.Transform).OneOf(WireJson.NamesOf<Transform>());
        RuleFor(options => options.Reject).OneOf(WireJson.NamesOf<RejectionCriterion>());
        RuleFor(options => options.Expand).Within(Limits.MinCoverageFactor, Limits.MaxCoverageFactor);
    }
}

internal sealed class AnalysisOptionsValidator : RequestValidator<AnalysisOptionsRequest>
{
    public AnalysisOptionsValidator(IValidator<SetOptionsRequest> common)
    {
        RuleForEach<string?>(options => options.Methods).MethodIdOrAll();
        RuleFor(options => options.Headline).MethodId();
        RuleFor(options => options.ConfidenceLevel).Level();
        Include(common);
        RuleFor(options => options.SharedUncertainty).Within(0, Limits.MaxMagnitude);
        RuleFor(options => options.Rounding).OneOf(WireJson.NamesOf<Rounding>());
        RuleFor(options => options.Replicates).Replicates();
    }
}

internal sealed class OutliersOptionsValidator : RequestValidator<OutliersOptionsRequest>
{
    public OutliersOptionsValidator(IValidator<SetOptionsRequest> common)
    {
        Include(common);
    }
}

internal sealed class EquivalenceOptionsValidator : RequestValidator<EquivalenceOptionsRequest>
{
    public EquivalenceOptionsValidator(IValidator<SetOptionsRequest> common)
    {
        RuleFor(options => options.Reference).OneOf([.. EquivalenceOptions.References.Select(method => method.Id)]);
        RuleFor(options => options.CoverageFactor).Within(Limits.MinCoverageFactor, Limits.MaxCoverageFactor);
        Include(common);
        RuleFor(options => options.ConfidenceLevel).Level();
        RuleFor(options => options.SharedUncertainty).Within(0, Limits.MaxMagnitude);
        RuleFor(options => options.Replicates).Replicates();
    }
}

internal sealed class ProficiencyOptionsValidator : RequestValidator<ProficiencyOptionsRequest>
{
    public ProficiencyOptionsValidator(IValidator<SetOptionsRequest> common)
    {
        RuleFor(options => options.AssignedValue).Magnitude();
        RuleFor(options => options.AssignedUncertainty).NotNegative().Within(0, Limits.MaxMagnitude);
        RuleFor(options => options.Sigma).Positive().Within(Limits.MinUncertainty, Limits.MaxMagnitude);
        Include(common);
    }
}

internal sealed class CoverageOptionsValidator : RequestValidator<CoverageOptionsRequest>
{
    public CoverageOptionsValidator(IValidator<SetOptionsRequest> common)
    {
        RuleForEach<string?>(options => options.Methods).MethodIdOrAll();
        RuleFor(options => options.ConfidenceLevel).Level();
        Include(common);
        RuleForEach(options => options.Tau)
            .GreaterThanOrEqualTo(0)
            .WithMessage((_, tau) => Invariant($"Must be at least 0, but is {tau}."));
        RuleFor(options => options.Distribution).OneOf(WireJson.NamesOf<ScatterDistribution>());
        RuleFor(options => options.Trials).Within(Limits.MinTrials, Limits.MaxTrials);
        RuleFor(options => options.Replicates).Replicates();
    }
}
