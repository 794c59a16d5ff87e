using CommonMean.Application;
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

/// <summary>How one measurement stands to the result, as far as every question says it.</summary>
internal readonly record struct Standing(
    string? ExactValue,
    double? Weight,
    double? NormalizedResidual,
    bool? IsOutlier,
    SetResult Result
);

/// <summary>A row for each measurement. Its first columns are the same for every question.</summary>
internal static class MeasurementLayout
{
    /// <summary>For a question about one quantity, whose measurements stand to the common mean.</summary>
    /// <param name="ownFigures">The question's own figures, one for each measurement and in their order.</param>
    /// <param name="own">The columns of those.</param>
    /// <param name="resultOf">The question's result. Without one, the rows have the common mean.</param>
    public static RowLayout Of<TOwn>(
        Func<Answered, IEnumerable<TOwn>> ownFigures,
        Column<TOwn>[] own,
        Func<Answered, SetResult>? resultOf = null
    )
    {
        return OfFit(Figures, own);

        IEnumerable<(Standing, TOwn)> Figures(Answered answered)
        {
            var mean = answered.Value as AnalysisResponse ?? AnalysisQuestion.Beside(answered)?.Answer;
            var result = resultOf?.Invoke(answered) ?? SetResult.Of(mean?.Result);
            var index = 0;
            foreach (var figures in ownFigures(answered))
            {
                var m = mean?.Measurements![index++];
                yield return (new(m?.ExactValue, m?.Weight, m?.NormalizedResidual, m?.Outlier, result), figures);
            }
        }
    }

    /// <summary>For a question that has its own fit.</summary>
    /// <param name="figuresOf">The figures of each measurement, in their order.</param>
    /// <param name="own">The columns of the question's own figures.</param>
    public static RowLayout OfFit<TOwn>(Func<Answered, IEnumerable<(Standing, TOwn)>> figuresOf, Column<TOwn>[] own)
    {
        Column<Line<TOwn>>[] common =
        [
            new("index", line => Number(line.Index)),
            new("row", line => Number(line.Places.RowOf(line.Index))),
            new("id", line => Text(line.Measurement.Id)),
            new("label", line => Text(line.Measurement.Label)),
            new("value", line => Exact(line.Standing.ExactValue, line.Measurement.Value)),
            new("uncertainty", line => Number(line.Measurement.HasUncertainty ? line.Measurement.Uncertainty : null)),
            new("included", line => Truth(line.Measurement.Included)),
            new("weight", line => Number(line.Standing.Weight)),
            new("normalizedResidual", line => Number(line.Standing.NormalizedResidual)),
            new("outlier", line => Truth(line.Standing.IsOutlier)),
            new("result", line => Exact(line.Standing.Result.ExactValue, line.Standing.Result.Value)),
            new("resultUncertainty", line => Number(line.Standing.Result.Uncertainty)),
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

        // A list stays a list, so that a long one can be written in slices.
        IEnumerable<Line<TOwn>> LinesOf(Answered answered)
        {
            var figures = figuresOf(answered);
            return figures is IReadOnlyList<(Standing, TOwn)> list ? list.SelectLazily(LineOf) : figures.Select(LineOf);

            Line<TOwn> LineOf((Standing Standing, TOwn Own) one, int index) =>
                new(index, answered.Places, answered.Input.Measurements[index], one.Standing, one.Own);
        }
    }

    private sealed record Line<TOwn>(int Index, Places Places, Measurement Measurement, Standing Standing, TOwn Own);
}
