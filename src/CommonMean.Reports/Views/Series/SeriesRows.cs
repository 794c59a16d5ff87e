using CommonMean.Application;
using CommonMean.Application.Questions;
using CommonMean.Application.Questions.Series;
using CommonMean.Reports.Csv;
using static CommonMean.Reports.Csv.CsvCell;

namespace CommonMean.Reports.Views.Series;

/// <summary>A series as rows: one for each quantity, source or measurement. Each is made as it is written.</summary>
internal static class SeriesRows
{
    public static RowLayout OfSources =>
        new RowLayout<Line<SeriesSourceResponse>>(
            answered => Lines(answered, answer => answer.Sources),
            [
                new("label", line => Text(line.Part.Label)),
                new("count", line => Number(line.Part.Count)),
                new("offset", line => Number(line.Part.Offset)),
                new("offsetUncertainty", line => Number(line.Part.OffsetUncertainty)),
                new("scale", line => Number(line.Part.Scale)),
                new("wrms", line => Number(line.Part.Wrms)),
                new("unit", line => Text(line.Unit)),
                new("warnings", line => line.Warnings),
            ]
        );

    public static RowLayout OfMeasurements =>
        MeasurementLayout.OfFit(
            answered => Lines(answered, answer => answer.EachMeasurement()).SelectLazily(WithStanding),
            [
                new("quantity", line => Text(line.Part.Quantity)),
                new("correctedValue", line => Exact(line.Part.ExactCorrectedValue, line.Part.CorrectedValue)),
                new("scaledUncertainty", line => Number(line.Part.ScaledUncertainty)),
                new("residual", line => Number(line.Part.Residual)),
                new("usedInFit", line => Truth(line.Part.Combined()?.UsedInFit)),
                new("warnings", line => line.Warnings),
            ]
        );

    public static RowLayout OfQuantities(bool expands)
    {
        var expanded = ExpandedColumns.Of<Line<SeriesQuantityResponse>>(line => line.Part.Result);
        return new RowLayout<Line<SeriesQuantityResponse>>(
            answered => Lines(answered, answer => answer.Quantities),
            [
                new("quantity", line => Text(line.Part.Name)),
                new("count", line => Number(line.Part.Count)),
                new("method", line => Word(line.Part.Result.Method)),
                new("value", line => Exact(line.Part.Result.ExactValue, line.Part.Result.Value)),
                new("uncertainty", line => Number(line.Part.Result.Uncertainty)),
                new("lower", line => Exact(line.Part.Result.Interval.ExactLower, line.Part.Result.Interval.Lower)),
                new("upper", line => Exact(line.Part.Result.Interval.ExactUpper, line.Part.Result.Interval.Upper)),
                new("chiSquare", line => Number(line.Part.Consistency?.ChiSquare)),
                new("pValue", line => Number(line.Part.Consistency?.PValue)),
                new("consistent", line => Truth(line.Part.Consistency?.Consistent)),
                new("usedInFit", line => Truth(line.Part.UsedInFit)),
                new("unit", line => Text(line.Unit)),
                new("warnings", line => line.Warnings),
            ],
            expands ? expanded : []
        );
    }

    private static IReadOnlyList<Line<T>> Lines<T>(Answered answered, Func<SeriesResponse, IReadOnlyList<T>> partsOf)
    {
        var answer = (SeriesResponse)answered.Value;
        var warnings = Codes(answer.Warnings);
        return partsOf(answer).SelectLazily((part, _) => new Line<T>(part, answer.Unit, warnings));
    }

    private static (Standing, Line<SeriesMeasurementResponse>) WithStanding(Line<SeriesMeasurementResponse> line, int _)
    {
        var (one, mean) = (line.Part, line.Part.Combined()?.Result);
        var result = new SetResult(mean?.ExactValue?.ToString(), mean?.Value, mean?.Uncertainty);
        return (new(one.ExactValue, one.Weight, one.NormalizedResidual, one.Outlier, result), line);
    }

    private sealed record Line<TPart>(TPart Part, string? Unit, CsvCell Warnings);
}
