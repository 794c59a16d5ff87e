using CommonMean.Application.Questions;
using CommonMean.Application.Questions.Trend;
using CommonMean.Application.Sets;
using CommonMean.Reports.Plots;
using CommonMean.Reports.Views.Fits;
using CommonMean.Reports.Wording;

namespace CommonMean.Reports.Views.Trend;

/// <summary>The measurements against their covariate, with the headline's curve and its interval.</summary>
internal sealed class TrendPlot
{
    private const int MaxDrawn = 500;
    private const double Height = 320;

    private readonly TrendResponse answer;
    private readonly FitPoints points;
    private readonly Figure figure;
    private readonly Axis axis;
    private readonly IAxis cross;
    private readonly PlotFrame frame;
    private readonly (double Covariate, EstimateResponse Result)[] band;
    private readonly (double Covariate, PlotRow Row)[] measurements;
    private readonly (double Covariate, PlotRow Row)[] predictions;

    public TrendPlot(Answered<TrendRequest, TrendResponse> answered, PlotOptions options)
    {
        answer = answered.Answer;
        band = answer.Band();
        points = new FitPoints(answered, Headline);
        measurements = Drawn(points);
        predictions =
        [
            .. answer.Predictions.Select(one => (one.Covariate, points.Positions.RowOf(one.Result, "", Mark.Headline))),
        ];

        var slope =
            $"{TrendBlocks.SlopeName(answer)} {answer.Coefficients[1].Result.Text()} {TrendBlocks.UnitOf(1, answer)}";
        var test = $"test of no trend: {Numbers.PValue(answer.Tests[Headline.Method].PValue)}";
        figure = new Figure(options, Phrases.Title("Trend", answered.Request), $"{slope}; {test}");
        axis = new Axis(Range(), "Value", answer.Unit, options, points.Positions.Origin);
        var covariates = (band[0].Covariate, band[^1].Covariate);
        cross = answer.OriginDate is null ? CrossAxis.Of(covariates, "Covariate") : CrossAxis.OfDates(covariates);
        var left = PlotFrame.RoomFor(axis, Height);
        frame = new PlotFrame(figure, axis, left, figure.Width - left - Figure.Edge, Height, isUpright: true);
    }

    private EstimateResponse Headline => answer.Coefficients[0].Result;

    public string ToSvg()
    {
        var lower = band.Select(point => At(point.Covariate, points.Positions.EndsOf(point.Result).Lower));
        var upper = band.Select(point => At(point.Covariate, points.Positions.EndsOf(point.Result).Upper));
        figure.Canvas.Area([.. lower, .. upper.Reverse()], "#e0e0e0");
        figure.Canvas.Line([.. band.Select(point => At(point.Covariate, point.Result))], width: 1.4);
        if (answer.Cumulative is { } means)
            figure.Canvas.Line(
                [.. means.Select(mean => At(mean.Covariate, mean.Result))],
                Canvas.Grey,
                1.4,
                Canvas.Dashed
            );

        var room = Math.Min(frame.Breadth / measurements.Length, 14);
        foreach (var (covariate, row) in measurements.Concat(predictions))
            frame.DrawPoint(row, cross.Share(covariate) * frame.Breadth, room);
        frame.Close();
        frame.DrawCrossAxis(cross);
        return figure.Finish(Notes());
    }

    // Of very many, outliers are kept before others.
    private static (double Covariate, PlotRow Row)[] Drawn(FitPoints points)
    {
        var all = points.Measurements;
        int[] order =
        [
            .. Enumerable.Range(0, all.Length).Where(i => all[i].Covariate is not null).OrderBy(i => all[i].Covariate),
        ];
        var evenly = Columns.EvenlySpaced(order.Length, Math.Min(order.Length, MaxDrawn)).Select(rank => order[rank]);
        var outliers = order.Where(i => all[i].Outlier).Take(MaxDrawn / 5);
        return [.. evenly.Union(outliers).Select(i => (all[i].Covariate!.Value, points.RowOf(i)))];
    }

    // The band may be far wider than the data, and one huge bar must not flatten the rest.
    private (double Low, double High) Range()
    {
        double[] curve = [.. band.Select(point => PositionOf(point.Result))];
        var middle = curve.Min() / 2 + curve.Max() / 2;
        var reach = (curve.Max() - curve.Min()) / 2 + Headline.Uncertainty;
        return Axis.RangeOf(
            [.. measurements.Concat(predictions).Select(one => one.Row)],
            new Band(middle, reach, reach)
        );
    }

    private double PositionOf(EstimateResponse estimate) => points.Positions.Of(estimate.Value, estimate.ExactValue);

    private Point At(double covariate, EstimateResponse estimate) => At(covariate, PositionOf(estimate));

    private Point At(double covariate, double position) =>
        frame.At(Math.Clamp(axis.Share(position), 0, 1), cross.Share(covariate) * frame.Breadth);

    private string?[] Notes() =>
        [
            $"The band is the {Headline.IntervalName()} of the fitted {TrendBlocks.CurveOf(answer)} ({Phrases.FitName(Headline.Method)}).",
            .. points.Notes([.. measurements.Select(one => one.Row)]),
            predictions.Length > 0 ? "Diamonds are predictions." : null,
            answer.Cumulative is null ? null : "The dashed line is the mean of the measurements so far.",
            measurements.Length < points.Measurements.Length
                ? Invariant($"{measurements.Length} of {points.Measurements.Length} measurements are drawn.")
                : null,
            frame.Note,
        ];
}
