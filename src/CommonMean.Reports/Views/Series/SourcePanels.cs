using CommonMean.Application.Questions;
using CommonMean.Application.Questions.Series;
using CommonMean.Reports.Plots;
using CommonMean.Reports.Wording;

namespace CommonMean.Reports.Views.Series;

/// <summary>
/// A panel for each source, all on one scale, with its residuals against the quantity. A source with many is drawn as
/// bands, so the size of the figure does not depend on their number.
/// </summary>
internal sealed class SourcePanels
{
    private const int MaxPoints = 1_500;
    private const int MaxPointsInPanel = 300;
    private const int MaxBins = 4_000;
    private const int LeastInBin = 12;
    private const double PixelsPerBin = 3;
    private const double PixelsPerTick = 20;
    private const double LabelShare = 0.2;

    // The worst source may run off the scale, so that it does not flatten the others.
    private const double MaxReachOverUsual = 6;

    private readonly SeriesResponse answer;
    private readonly SourceResiduals[] sources;
    private readonly Figure figure;
    private readonly Axis axis;
    private readonly IAxis cross;
    private readonly double height;
    private readonly double left;
    private readonly double labelWidth;

    public SourcePanels(Answered<SeriesRequest, SeriesResponse> answered, PlotOptions options)
    {
        answer = answered.Answer;
        sources = SourceResiduals.Of(answer.Report());
        var title = Phrases.Title("Residuals of each source", answered.Request);
        figure = new Figure(options, title, "Each corrected value less the weighted mean of its quantity");

        double[] reaches = [.. sources.Select(source => source.Reach()).Order()];
        var reach = Math.Min(reaches[^1], MaxReachOverUsual * reaches[reaches.Length / 2]);
        axis = new Axis((-reach, reach), "Residual", answer.Unit, options);
        cross = AxisOf(answer.Report());
        height = Math.Clamp(480 / sources.Length, 40, 130);
        left = PlotFrame.RoomFor(axis, height);
        var widest = sources.Max(source => TextFit.WidthOf(source.Label, Figure.TextSize));
        labelWidth = Math.Min(widest, LabelShare * figure.Width);
    }

    public string ToSvg()
    {
        var top = figure.Bottom;
        var frames = Array.ConvertAll(sources, DrawPanel);
        var title = TextFit.Shorten(axis.Title, Figure.TextSize, figure.Bottom - top);
        figure.Canvas.Text(
            new(Figure.Edge + 6, (top + figure.Bottom) / 2),
            title,
            Figure.TextSize,
            Anchor.Middle,
            angle: -90
        );
        figure.Bottom -= Figure.Gap;
        frames[^1].DrawCrossAxis(cross);
        return figure.Finish(Notes(frames).OfType<string>());
    }

    private static IAxis AxisOf(SeriesReport report)
    {
        var range = (report.Quantities.Min(one => one.Position), report.Quantities.Max(one => one.Position));
        if (report.Quantities.Count == 1)
            range = (range.Item1 - 1, range.Item2 + 1);
        return report.QuantityKind switch
        {
            QuantityKind.Date => CrossAxis.OfDates(range),
            QuantityKind.Number => CrossAxis.Of(range, "Quantity"),
            _ => CrossAxis.Of(range, "Quantity, by its place in the list"),
        };
    }

    private bool HasPoints(SourceResiduals source) =>
        source.Count <= Math.Min(MaxPointsInPanel, MaxPoints / sources.Length);

    private PlotFrame DrawPanel(SourceResiduals source)
    {
        var width = figure.Width - left - Figure.Gap - labelWidth - Figure.Edge;
        var frame = new PlotFrame(figure, axis, left, width, height, isUpright: true);
        if (!HasPoints(source))
            DrawBands(frame, source);
        frame.DrawGuide(0, Canvas.Dotted);
        foreach (var (position, row) in HasPoints(source) ? source.Points() : [])
            frame.DrawPoint(row, cross.Share(position) * width, room: Math.Clamp(width / source.Count, 0, 14));

        figure.Canvas.Line([frame.At(0, 0), frame.At(1, 0), frame.At(1, width), frame.At(0, width), frame.At(0, 0)]);
        DrawTicks(frame);
        var label = TextFit.Shorten(source.Label, Figure.TextSize, labelWidth);
        figure.Canvas.Text(frame.At(0.5, width + Figure.Gap), label, Figure.TextSize);
        figure.Bottom += height + Figure.Gap;
        return frame;
    }

    // A low panel has room for fewer ticks than an axis gives. Those kept are counted from 0, if that shows.
    private void DrawTicks(PlotFrame frame)
    {
        (double Share, string Text)[] ticks = [.. axis.Ticks(height)];
        var spacing = ticks.Length > 1 ? (ticks[1].Share - ticks[0].Share) * height : height;
        var every = (int)Math.Ceiling(Math.Min(PixelsPerTick, height / 3.4) / spacing);
        var zero = ticks.Index().MinBy(tick => Math.Abs(tick.Item.Share - axis.Share(0))).Index;
        foreach (var (share, text) in ticks.Where((_, i) => (i - zero) % every == 0))
        {
            figure.Canvas.Line([frame.At(share, 0), frame.At(share, -4)]);
            figure.Canvas.Text(frame.At(share, -7), text, Figure.SmallSize, Anchor.End);
        }
    }

    private void DrawBands(PlotFrame frame, SourceResiduals source)
    {
        var mostBins = Math.Min((int)(frame.Breadth / PixelsPerBin), MaxBins / sources.Length);
        var count = Math.Clamp(source.Count / LeastInBin, Math.Min(LeastInBin, mostBins), mostBins);
        foreach (var run in source.RunsOfBins(count))
        {
            figure.Canvas.Area(
                [.. Along(run, bin => bin.Lowest), .. Along(run, bin => bin.Highest).Reverse()],
                "#dcdcdc"
            );
            figure.Canvas.Area([.. Along(run, bin => bin.Low), .. Along(run, bin => bin.High).Reverse()], "#999");
            figure.Canvas.Line([.. Along(run, bin => bin.Median)]);
        }

        // Through the middle of each bin, and level to the two ends, which are at least a pixel or two apart.
        IEnumerable<Point> Along(ResidualBin[] run, Func<ResidualBin, double> figureOf) =>
            [
                At(run[0].First, figureOf(run[0]), shift: -1),
                .. run.Select(bin => At(bin.First / 2 + bin.Last / 2, figureOf(bin))),
                At(run[^1].Last, figureOf(run[^1]), shift: 1),
            ];

        Point At(double position, double residual, double shift = 0) =>
            frame.At(Math.Clamp(axis.Share(residual), 0, 1), cross.Share(position) * frame.Breadth + shift);
    }

    private string?[] Notes(PlotFrame[] frames)
    {
        PlotRow[] points = [.. sources.Where(HasPoints).SelectMany(source => source.Points()).Select(one => one.Row)];
        return
        [
            points.Length > 0 ? "Bars are the scaled standard uncertainties." : null,
            points.Any(row => row.IsFlagged) ? "A triangle marks a quantity that left the fit." : null,
            sources.All(HasPoints)
                ? null
                : "The line is the median of nearby residuals, and the bands hold the middle 68% and 95% of them.",
            frames.Select(frame => frame.Note).FirstOrDefault(note => note is not null),
            sources.Sum(source => source.Count) < answer.Report().Measurements.Count
                ? "Excluded measurements, and quantities with one source, are not drawn."
                : null,
        ];
    }
}
