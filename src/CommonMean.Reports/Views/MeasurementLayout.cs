using CommonMean.Application.Questions;
using CommonMean.Application.Questions.Means;
using CommonMean.Application.Sets;
using CommonMean.Reports.Csv;
using static CommonMean.Reports.Csv.CsvCell;

namespace CommonMean.Reports.Views;

/// <summary>The value that a question gives for a whole set, with its standard uncertainty.</summary>
internal readonly record struct SetResult(string? ExactValue, double? Value, double? Uncertainty)
{
    public static SetResult Of(EstimateResponse? estimate) =>
        new(estimate?.ExactValue, estimate?.Value, estimate?.Uncertainty);
}

/// <summary>A row for each measurement. Its first columns are the same for every question.</summary>
internal static class MeasurementLayout
{
    /// <param name="ownFigures">The question's own figures, one for each measurement and in their order.</param>
    /// <param name="own">The columns of those.</param>
    /// <param name="resultOf">The question's result. Without one, the rows have the common mean.</param>
    public static RowLayout Of<TOwn>(
        Func<Answered, IEnumerable<TOwn>> ownFigures,
        Column<TOwn>[] own,
        Func<Answered, SetResult>? resultOf = null
    )
    {
        Column<Line<TOwn>>[] common =
        [
            new("index", line => Number(line.Index)),
            new("row", line => Number(line.Places.RowOf(line.Index))),
            new("id", line => Text(line.Measurement.Id)),
            new("label", line => Text(line.Measurement.Label)),
            new("value", line => Exact(line.InMean?.ExactValue, line.Measurement.Value)),
            new("uncertainty", line => Number(line.Measurement.HasUncertainty ? line.Measurement.Uncertainty : null)),
            new("included", line => Truth(line.Measurement.Included)),
            new("weight", line => Number(line.InMean?.Weight)),
            new("normalizedResidual", line => Number(line.InMean?.NormalizedResidual)),
            new("outlier", line => Truth(line.InMean?.Outlier)),
            new("result", line => Exact(line.Result.ExactValue, line.Result.Value)),
            new("resultUncertainty", line => Number(line.Result.Uncertainty)),
        ];
        var later = Array.ConvertAll(own, column => column.For<Line<TOwn>>(line => line.Own));
        return new RowLayout<Line<TOwn>>(
            LinesOf,
            common,
            [.. later, new("file", line => Text(line.Places.FileOf(line.Index)))]
        )
        {
            AlwaysNamesSets = true,
        };

        IEnumerable<Line<TOwn>> LinesOf(Answered answered)
        {
            var mean = answered.Value as AnalysisResponse ?? AnalysisQuestion.Beside(answered)?.Answer;
            var result = resultOf?.Invoke(answered) ?? SetResult.Of(mean?.Result);
            foreach (var (index, figures) in ownFigures(answered).Index())
            {
                var measurement = answered.Input.Measurements[index];
                yield return new(index, answered.Places, measurement, mean?.Measurements![index], result, figures);
            }
        }
    }

    private sealed record Line<TOwn>(
        int Index,
        Places Places,
        Measurement Measurement,
        MeasurementResponse? InMean,
        SetResult Result,
        TOwn Own
    );
}
