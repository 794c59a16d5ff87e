using CommonMean.Application.Problems;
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
        RuleForEach(report => report.Reading)
            .MaximumLength(ReportRequest.MaxNoteLength)
            .WithErrorCode(FaultCodes.OverLimit)
            .WithMessage(Invariant($"Must be at most {ReportRequest.MaxNoteLength} characters. Shorten it."));
        RuleFor(report => report.Sets)
            .NotEmpty()
            .WithErrorCode(FaultCodes.Missing)
            .WithMessage(
                """Is required. Give at least one, as in [{"measurements": [{"value": 15.0, "uncertainty": 0.8}]}]."""
            )
            .Must(sets => sets!.Sum(set => set?.Count() ?? 0) <= ReportRequest.MaxMeasurements)
            .WithErrorCode(FaultCodes.OverLimit)
            .WithMessage(MaxReportSetsAttribute.TooManyMeasurements);
    }
}
