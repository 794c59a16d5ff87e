using CommonMean.Application.Questions.Coverage;
using CommonMean.Application.Questions.Equivalence;
using CommonMean.Application.Questions.Proficiency;
using CommonMean.Application.Sets;
using CommonMean.Application.Validation;
using FluentValidation;

namespace CommonMean.Application.Report;

internal sealed class PlotQueryValidator : RequestValidator<PlotQuery>
{
    public PlotQueryValidator()
    {
        RuleFor(query => query.Kind).OneOf(WireJson.NamesOf<PlotKind>());
        RuleFor(query => query.Sort).OneOf(WireJson.NamesOf<PlotOrder>());
        RuleFor(query => query.Min).Magnitude();
        RuleFor(query => query.Max).Magnitude().Must(LiesAboveMin).WithMessage("Must be greater than min.");
        RuleFor(query => query.Width)
            .InclusiveBetween(PlotQuery.MinWidth, PlotQuery.MaxWidth)
            .WithMessage(
                (_, given) => Invariant($"Must be from {PlotQuery.MinWidth} to {PlotQuery.MaxWidth}, but is {given}.")
            );
    }

    private static bool LiesAboveMin(PlotQuery query, ExactNumber? max) =>
        query.Min is not { } min || max is null || max.Value.Minus(min) > 0;
}

/// <summary>The rules for a report as a whole. Each of its sets then goes the way of any set.</summary>
internal sealed class ReportValidator : RequestValidator<ReportRequest>
{
    public ReportValidator(
        InputLimits limits,
        IValidator<EquivalenceOptionsRequest> equivalence,
        IValidator<ProficiencyOptionsRequest> proficiency,
        IValidator<CoverageOptionsRequest> coverage
    )
    {
        const string BelongsToSet =
            "unweighted, transform and reject change the set itself. Give them in its own options.";
        RuleFor(report => report.Title).ShortText(limits);
        RuleFor(report => report.Date).ShortText(limits);
        RuleForEach(report => report.Reading)
            .MaximumLength(ReportRequest.MaxNoteLength)
            .WithMessage(Invariant($"Must be at most {ReportRequest.MaxNoteLength} characters. Shorten it."));
        RuleFor(report => report.Sets)
            .NotEmpty()
            .WithMessage(
                """Is required. Give at least one, as in [{"measurements": [{"value": 15.0, "uncertainty": 0.8}]}]."""
            )
            .Must(sets => sets!.Sum(set => set?.Measurements?.Count ?? 0) <= ReportRequest.MaxMeasurements)
            .WithMessage(Invariant($"A report takes {ReportRequest.MaxMeasurements} measurements in all. Send fewer."));
        RuleFor(report => report.Equivalence!).Must(LeavesSetAlone).WithMessage(BelongsToSet).SetValidator(equivalence);
        RuleFor(report => report.Proficiency!).Must(LeavesSetAlone).WithMessage(BelongsToSet).SetValidator(proficiency);
        RuleFor(report => report.Coverage!).Must(LeavesSetAlone).WithMessage(BelongsToSet).SetValidator(coverage);
    }

    private static bool LeavesSetAlone(SetOptionsRequest? section) =>
        section is null or { Unweighted: false, Transform: null, Reject: null };
}
