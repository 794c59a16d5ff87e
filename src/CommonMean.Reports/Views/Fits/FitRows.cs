using CommonMean.Application.Fits;
using CommonMean.Application.Questions;
using CommonMean.Application.Sets;
using CommonMean.Reports.Csv;
using static CommonMean.Reports.Csv.CsvCell;

namespace CommonMean.Reports.Views.Fits;

/// <summary>One method's estimate of one figure.</summary>
/// <param name="Figure">What the question knows about that figure.</param>
/// <param name="Estimate">The estimate.</param>
/// <param name="IsHeadline">Whether it is the figure's result.</param>
internal sealed record FitLine<TFigure>(TFigure Figure, EstimateResponse Estimate, bool IsHeadline)
{
    public static IEnumerable<FitLine<TFigure>> ByEachMethod(TFigure figure, EstimatedResponse value) =>
        value.Estimates.Values.Select(estimate => new FitLine<TFigure>(figure, estimate, estimate == value.Result));
}

/// <summary>The rows that subgroups, trends and adjustments share.</summary>
internal static class FitRows
{
    /// <summary>A row for each figure and method.</summary>
    /// <param name="linesOf">The rows of an answer.</param>
    /// <param name="names">The columns that say which figure it is.</param>
    /// <param name="tests">The columns that follow its estimate.</param>
    /// <param name="expands">Whether to add the expanded uncertainty.</param>
    public static RowLayout OfFigures<TFigure>(
        Func<Answered, IEnumerable<FitLine<TFigure>>> linesOf,
        Column<FitLine<TFigure>>[] names,
        Column<FitLine<TFigure>>[] tests,
        bool expands
    )
    {
        Column<FitLine<TFigure>>[] own =
        [
            .. names,
            new("method", line => Word(line.Estimate.Method)),
            new("headline", line => Truth(line.IsHeadline)),
            new("value", line => Exact(line.Estimate.ExactValue, line.Estimate.Value)),
            new("uncertainty", line => Number(line.Estimate.Uncertainty)),
            new("lower", line => Exact(line.Estimate.Interval.ExactLower, line.Estimate.Interval.Lower)),
            new("upper", line => Exact(line.Estimate.Interval.ExactUpper, line.Estimate.Interval.Upper)),
            .. tests,
        ];
        var expanded = ExpandedColumns.Of<Row<FitLine<TFigure>>>(row => row.Part.Estimate);
        return new RowLayout<Row<FitLine<TFigure>>>(
            answered => Rows(answered, linesOf(answered)),
            [
                .. own.Select(column => column.For<Row<FitLine<TFigure>>>(row => row.Part)),
                new("unit", row => Text(row.Fit.Unit)),
                new("transform", row => Word(row.Fit.Transform)),
                new("warnings", row => row.Warnings),
            ],
            expands ? expanded : []
        );
    }

    /// <summary>A row for each measurement, with its residual from the classical fit.</summary>
    /// <param name="resultsOf">For an answer, gives the result that belongs to each measurement, if one does.</param>
    /// <param name="roles">The columns that say what a measurement is of.</param>
    public static RowLayout OfMeasurements(
        Func<Answered, Func<FittedMeasurementResponse, EstimateResponse?>> resultsOf,
        params Column<FittedMeasurementResponse>[] roles
    )
    {
        Column<FittedMeasurementResponse>[] own =
        [
            .. roles,
            new("fitted", m => Exact(m.ExactFitted, m.Fitted)),
            new("residual", m => Number(m.Residual)),
            new("residualUncertainty", m => Number(m.ResidualUncertainty)),
        ];
        return MeasurementLayout.OfFit(
            Figures,
            [
                .. own.Select(column => column.For<Row<FittedMeasurementResponse>>(row => row.Part)),
                new("transform", row => Word(row.Fit.Transform)),
                new("warnings", row => row.Warnings),
            ]
        );

        IEnumerable<(Standing, Row<FittedMeasurementResponse>)> Figures(Answered answered)
        {
            var resultOf = resultsOf(answered);
            foreach (var row in Rows(answered, ((FitResponse)answered.Value).Measurements!))
            {
                var m = row.Part;
                yield return (
                    new(m.ExactValue, Weight: null, m.NormalizedResidual, m.Outlier, SetResult.Of(resultOf(m))),
                    row
                );
            }
        }
    }

    private static IEnumerable<Row<TPart>> Rows<TPart>(Answered answered, IEnumerable<TPart> parts)
    {
        var fit = (FitResponse)answered.Value;
        var warnings = Codes(fit.Warnings, fit.Skipped);
        return parts.Select(part => new Row<TPart>(fit, part, warnings));
    }

    private sealed record Row<TPart>(FitResponse Fit, TPart Part, CsvCell Warnings);
}
