using CommonMean.Application.Problems;
using CommonMean.Application.Sets;
using CommonMean.Application.Validation;
using FluentValidation;

namespace CommonMean.Application.Report;

/// <summary>The rules for a report as a whole. Its sets and sections then go the way of any others.</summary>
internal sealed class ReportValidator : RequestValidator<ReportRequest>
{
    public ReportValidator(InputLimits limits)
    {
        RuleFor(report => report.Title).ShortText(limits);
        RuleFor(report => report.Date).ShortText(limits);
        RuleForEach<string?>(report => report.Reading).Note();
        RuleForEach(report => report.FailedSets).SetValidator(new FailedSetValidator()!);
        RuleFor(report => report.Sets)
            .NotEmpty()
            .WithErrorCode(FaultCodes.Missing)
            .WithMessage(
                """Is required. Give at least one, as in [{"measurements": [{"value": 15.0, "uncertainty": 0.8}]}]."""
            );
    }
}

internal sealed class ReportSetValidator(InputLimits limits) : QuantitySetValidator<ReportSetRequest>(limits);

internal sealed class FailedSetValidator : RequestValidator<FailedSetRequest>
{
    public FailedSetValidator()
    {
        RuleFor(set => set.Name).Required("Give the name of the set.").Note();
        RuleFor(set => set.Reason).Required("Say why the set is missing.").Note();
    }
}

file static class NoteRule
{
    public static IRuleBuilderOptions<T, string?> Note<T>(this IRuleBuilder<T, string?> rule) =>
        rule.MaximumLength(ReportRequest.MaxNoteLength)
            .WithErrorCode(FaultCodes.OverLimit)
            .WithMessage(Invariant($"Must be at most {ReportRequest.MaxNoteLength} characters. Shorten it."));
}
