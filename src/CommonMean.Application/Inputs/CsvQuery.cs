using CommonMean.Application.Questions;
using CommonMean.Application.Validation;

namespace CommonMean.Application.Inputs;

/// <summary>What an answer as CSV or Parquet holds.</summary>
internal sealed class CsvQuery
{
    public const string Measurements = "measurements";

    /// <summary>
    /// measurements asks for CSV or Parquet with a row for each measurement: its id, row and residual, and the
    /// set's result.
    /// </summary>
    public string? CsvRows { get; set; }

    public bool HasMeasurementRows() => CsvRows is not null;

    public Detail Detail() => HasMeasurementRows() ? Questions.Detail.EachMeasurement : Questions.Detail.Summary;
}

internal sealed class CsvQueryValidator : RequestValidator<CsvQuery>
{
    public CsvQueryValidator() => RuleFor(query => query.CsvRows).OneOf([CsvQuery.Measurements]);
}
