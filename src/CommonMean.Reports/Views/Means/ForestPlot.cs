using CommonMean.Application.Report;
using CommonMean.Reports.Plots;

namespace CommonMean.Reports.Views.Means;

/// <summary>
/// The measurements over the estimates, a row each. In a narrow figure the texts stand above each bar, and not beside
/// it.
/// </summary>
internal sealed class ForestPlot
{
    private const int ManyRows = 40;
    private const double LabelShare = 0.34;
    private const double RemarkShare = 0.33;
    private const double BoldWidening = 1.06;

    private readonly Figure figure;
    private readonly PlotFrame frame;
    private readonly double labelWidth;
    private readonly double remarkWidth;
    private readonly double frameWidth;

    private ForestPlot(Figure figure, Axis axis, PlotRow[] rows, double height)
    {
        this.figure = figure;
        labelWidth = Widest(rows.Select(row => row.Label), LabelShare);
        remarkWidth = Widest(rows.Select(row => row.Remark), RemarkShare);
        var left = Figure.Edge + Figure.Gap + (figure.IsNarrow ? 0 : labelWidth);
        frameWidth = figure.Width - left - Figure.Edge - Figure.Gap - (figure.IsNarrow ? 0 : remarkWidth);
        frame = new PlotFrame(figure, axis, left, frameWidth, height, isUpright: false);
    }

    public static string ToSvg(PlotContent content, PlotOptions options)
    {
        var figure = content.StartFigure(options);
        var axis = content.AxisFor([.. content.Measurements, .. content.Estimates], options);
        PlotRow[] measurements =
        [
            .. options.Sorted(content.Measurements, PlotOrder.None).Select(row => Placed(row, axis)),
        ];

        var estimateStep = figure.IsNarrow ? 30 : 20;
        var measurementStep = measurements.Length > ManyRows ? estimateStep - 6 : estimateStep;
        var divide = Figure.Gap + measurements.Length * measurementStep;
        var height = divide + Figure.Gap + content.Estimates.Length * estimateStep;

        var plot = new ForestPlot(figure, axis, [.. measurements, .. content.Estimates], height);
        plot.frame.DrawBand(content.Band);
        plot.DrawRows(measurements, Figure.Gap / 2, measurementStep);
        plot.frame.DrawDivider(divide);
        plot.DrawRows(content.Estimates, divide + Figure.Gap / 2, estimateStep);
        plot.frame.Close();
        return figure.Finish([.. content.Notes(), plot.frame.Note]);
    }

    private static PlotRow Placed(PlotRow row, Axis axis) =>
        axis.Shows(row.Value) ? row : row with { Remark = $"{row.Remark}, at {row.Stated}".TrimStart(',', ' ') };

    private double Widest(IEnumerable<string> texts, double share) =>
        Math.Min(share * figure.Width, BoldWidening * texts.Max(text => TextFit.WidthOf(text, Figure.TextSize)));

    private void DrawRows(PlotRow[] rows, double start, double step)
    {
        var size = figure.IsNarrow || rows.Length > ManyRows ? Figure.SmallSize : Figure.TextSize;

        // A result is never cut. Its letters shrink instead.
        var widestRemark = BoldWidening * rows.Max(row => TextFit.WidthOf(row.Remark, size));
        var remarkRoom = Math.Min(widestRemark, figure.IsNarrow ? 0.6 * frameWidth : remarkWidth);
        var remarkSize = widestRemark > remarkRoom ? size * remarkRoom / widestRemark : size;
        var labels = TextFit.ShortenAll(
            rows,
            size,
            figure.IsNarrow ? frameWidth - remarkRoom - 2 * Figure.Gap : labelWidth
        );

        var outside = Figure.Gap / frameWidth;
        foreach (var (i, row) in rows.Index())
        {
            var across = start + (i + 0.5) * step;
            var isBold = row.Mark == Mark.Headline;
            if (figure.IsNarrow)
            {
                figure.Canvas.Text(frame.At(outside / 2, across - 7), labels[i], size, Anchor.Start, isBold);
                figure.Canvas.Text(frame.At(1 - outside / 2, across - 7), row.Remark, remarkSize, Anchor.End, isBold);
                frame.DrawPoint(row, across + 5, room: 14);
                continue;
            }

            figure.Canvas.Text(frame.At(-outside, across), labels[i], size, Anchor.End, isBold);
            figure.Canvas.Text(frame.At(1 + outside, across), row.Remark, remarkSize, Anchor.Start, isBold);
            frame.DrawPoint(row, across, step);
        }
    }
}
