using CommonMean.Application.Requests;
using CommonMean.Tables;
using FluentValidation;

namespace CommonMean.Application.Validation;

internal sealed class TableQueryValidator : RequestValidator<TableQuery>
{
    public TableQueryValidator(InputLimits limits, IValidator<AnalysisOptionsRequest> options)
    {
        Include(options);
        RuleFor(query => query.CoverageFactor).Positive();
        RuleFor(query => query.UncertaintyScale).OneOf(WireJson.NamesOf<UncertaintyScale>());
        RuleFor(query => query.Decimal).OneOf(WireJson.NamesOf<DecimalMark>());
        RuleFor(query => query.Unit).ShortText(limits);
    }
}
