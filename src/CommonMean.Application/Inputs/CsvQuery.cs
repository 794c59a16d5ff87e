using CommonMean.Application.Questions;
using CommonMean.Application.Validation;

namespace CommonMean.Application.Inputs;

/// <summary>What a row stands for, in place of a question's usual rows.</summary>
internal enum RowKind
{
    Measurements,
    Sources,
}

/// <summary>What an answer as CSV or Parquet holds.</summary>
internal class CsvQuery
{
    /// <summary>
    /// measurements asks for CSV or Parquet with a row for each measurement: its id, row and residual, and the
    /// set's result.
    /// </summary>
    public virtual string? CsvRows { get; set; }

    /// <summary>Null for the question's usual rows.</summary>
    public RowKind? Rows() => WireJson.Parse<RowKind>(CsvRows);

    public Detail Detail() =>
        Rows() == RowKind.Measurements ? Questions.Detail.EachMeasurement : Questions.Detail.Summary;
}

/// <summary>What an answer about several sources holds as CSV or Parquet.</summary>
internal sealed class SourcesCsvQuery : CsvQuery
{
    /// <summary>
    /// Asks for CSV or Parquet with other rows than one for each quantity. sources gives each source's offset and
    /// factor, and measurements each measurement's corrected value, scaled uncertainty and residual.
    /// </summary>
    public override string? CsvRows { get; set; }
}

internal sealed class CsvQueryValidator : RequestValidator<CsvQuery>
{
    public CsvQueryValidator() => RuleFor(query => query.CsvRows).OneOf([WireJson.NameOf(RowKind.Measurements)]);
}

internal sealed class SourcesCsvQueryValidator : RequestValidator<SourcesCsvQuery>
{
    public SourcesCsvQueryValidator() => RuleFor(query => query.CsvRows).OneOf(WireJson.NamesOf<RowKind>());
}
