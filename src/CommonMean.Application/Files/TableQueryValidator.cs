using CommonMean.Application.Validation;
using CommonMean.Tables;
using CommonMean.Tables.Sources.Text;
using FluentValidation;

namespace CommonMean.Application.Files;

internal sealed class TableQueryValidator : RequestValidator<TableQuery>
{
    public TableQueryValidator(InputLimits limits)
    {
        RuleFor(query => query.CoverageFactor).Positive();
        RuleFor(query => query.UncertaintyScale).OneOf(WireJson.NamesOf<UncertaintyScale>());
        RuleFor(query => query.Decimal).OneOf(WireJson.NamesOf<DecimalMark>());
        RuleFor(query => query.DateOrder).OneOf(WireJson.NamesOf<DateOrder>());
        RuleFor(query => query.CorrelatedWithin).OneOf(WireJson.NamesOf<CorrelationScope>());
        RuleFor(query => query.Unit).ShortText(limits);
        RuleFor(query => query.IntervalLevel).Within(Limits.MinLevel, Limits.MaxLevel);
        RuleFor(query => query.UncertaintyMultiplier).Positive();
        RuleFor(query => query.Blocks).OneOf(WireJson.NamesOf<BlockUse>());
        RuleFor(query => query.HiddenRows).OneOf(WireJson.NamesOf<RowUse>());
        RuleFor(query => query.StruckRows).OneOf(WireJson.NamesOf<RowUse>());
        RuleFor(query => query.HeaderRow)
            .GreaterThanOrEqualTo(0)
            .WithMessage("Must be the header's row, from 1; or 0 if there is none.");
        RuleFor(query => query.Widths)
            .Must(widths => !Parameter.IsOn(widths) || FieldWidths.Parse(widths) is not null)
            .WithMessage(FieldWidths.Rule);
        RuleFor(query => query.SkipRows)
            .Must(rows => rows is null || RowRanges.Parse(rows) is not null)
            .WithMessage(
                Invariant($"Must list up to {RowRanges.MaxCount} rows and ranges, as in 3,7-9,20-; or be none.")
            );
        RuleFor(query => query.Where).Must(AreFewEnough).WithMessage(TooManyFilters);
        RuleFor(query => query.Include).Must(AreFewEnough).WithMessage(TooManyFilters);
        RuleFor(query => query.Exclude).Must(AreFewEnough).WithMessage(TooManyFilters);
        RuleFor(query => query.Encoding)
            .Must(name => name is null || TextEncodings.Named(name) is not null)
            .WithMessage(
                (_, name) => $"'{Rules.Quote(name)}' is not known. Use a name such as windows-1251 or shift_jis."
            );
    }

    private static string TooManyFilters =>
        Invariant($"Takes at most {Parameter.MaxFilters} filters. Mark the rows in a column of their own.");

    private static bool AreFewEnough(string? filters) =>
        filters is null || Parameter.SplitFilters(filters).Length <= Parameter.MaxFilters;
}
