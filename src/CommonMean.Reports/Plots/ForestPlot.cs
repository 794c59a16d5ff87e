using System.Globalization;
using System.Xml.Linq;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace CommonMean.Reports.Plots;

/// <summary>
/// Draws the measurements over the estimates, in black and grey. The vertical axis counts pixels down from the frame's
/// top.
/// </summary>
internal sealed class ForestPlot
{
    private const double FrameWidth = 440;
    private const double Edge = 14;
    private const double Gap = 10;
    private const double Top = 62;
    private const double AxisHeight = 58;
    private const double TextSize = 12;
    private const double NoteSize = 10.5;
    private const double RowHeight = 20;
    private const double MaxLabelWidth = 300;
    private const double MaxTextWidth = 620;

    private readonly PlotModel model = new()
    {
        DefaultFont = PlotText.Typeface,
        DefaultFontSize = TextSize,
        Background = OxyColors.White,
        Padding = default,
        Culture = CultureInfo.InvariantCulture,
    };
    private readonly LineSeries bars = new()
    {
        Color = OxyColors.Black,
        StrokeThickness = 1,
        MinimumSegmentLength = 0,
        EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy,
    };
    private readonly Dictionary<(MarkerType, double, bool), ScatterSeries> markers = [];
    private readonly ValueAxis axis;
    private readonly double left;
    private readonly double width;
    private readonly double height;
    private bool runsOff;

    private ForestPlot(PlotContent content)
    {
        axis = new ValueAxis(content);
        var measurements = Array.ConvertAll(content.Measurements, row =>
            axis.Shows(row.Value) || row.Text.Length == 0 ? row : row with { Text = $"{row.Text}, at {row.Stated}" }
        );
        PlotRow[] rows = [.. measurements, .. content.Estimates];
        left = Edge + Gap + Math.Min(MaxLabelWidth, rows.Max(row => 1.06 * PlotText.WidthOf(row.Label, TextSize)));
        width = Math.Ceiling(
            left
                + FrameWidth
                + Gap
                + Math.Min(MaxTextWidth, rows.Max(row => 1.06 * PlotText.WidthOf(row.Text, TextSize)))
                + Edge
        );

        model.Series.Add(bars);
        var step =
            content.IsThinned ? 2
            : content.Measurements.Length > 40 ? 13
            : RowHeight;
        var divide = AddRows(measurements, Gap, step, step < RowHeight ? 10 : TextSize) + Gap;
        var frameHeight = AddRows(content.Estimates, divide + Gap, RowHeight, TextSize) + Gap;
        AddBand(content.Result, divide);

        var notes = PlotText.Wrap(
            runsOff ? [.. content.Notes, "An arrowhead marks what runs off the scale."] : content.Notes,
            NoteSize,
            width - 2 * Edge
        );
        height = Top + frameHeight + AxisHeight + 15 * notes.Count + Edge / 2;
        AddAxes(frameHeight);
        AddText(Edge, 22, PlotText.Fit(content.Title, 16, width - 2 * Edge), 15, HorizontalAlignment.Left, bold: true);
        AddText(Edge, 43, content.Subtitle, TextSize, HorizontalAlignment.Left);
        AddText(
            left + FrameWidth / 2,
            Top + frameHeight + 36,
            PlotText.Fit(axis.Title, TextSize, FrameWidth + 120),
            TextSize,
            HorizontalAlignment.Center
        );
        foreach (var (i, note) in notes.Index())
            AddText(Edge, Top + frameHeight + AxisHeight + 4 + 15 * i, note, NoteSize, HorizontalAlignment.Left);
    }

    public static string ToSvg(PlotContent content)
    {
        var plot = new ForestPlot(content);

        // The workaround places text by its baseline, which converters to PDF honour; they ignore dominant-baseline.
        var exporter = new SvgExporter
        {
            Width = plot.width,
            Height = plot.height,
            IsDocument = false,
            UseVerticalTextAlignmentWorkaround = true,
        };
        var svg = XElement.Parse(exporter.ExportToString(plot.model).TrimStart('\uFEFF'));
        svg.SetAttributeValue("viewBox", Invariant($"0 0 {plot.width} {plot.height}"));
        svg.SetAttributeValue("role", "img");
        svg.AddFirst(new XElement(svg.Name.Namespace + "title", PlotText.Fit(content.Summary, 1, double.MaxValue)));
        return svg.ToString(SaveOptions.DisableFormatting);
    }

    /// <summary>Returns where the rows end.</summary>
    private double AddRows(PlotRow[] rows, double start, double step, double textSize)
    {
        foreach (var (i, row) in rows.Index())
        {
            var y = start + (i + 0.5) * step;
            AddPoint(
                row,
                y,
                size: step switch
                {
                    < 5 => 1.2,
                    < RowHeight => 2.6,
                    _ => 3.5,
                },
                cap: step < 5 ? 0 : step / 6
            );
            var bold = row.Mark == Mark.Headline;
            AddText(
                left - Gap,
                Top + y,
                PlotText.Fit(row.Label, textSize, MaxLabelWidth),
                textSize,
                HorizontalAlignment.Right,
                bold
            );
            AddText(
                left + FrameWidth + Gap,
                Top + y,
                PlotText.Fit(row.Text, textSize, MaxTextWidth),
                textSize,
                HorizontalAlignment.Left,
                bold
            );
        }

        return start + rows.Length * step;
    }

    private void AddPoint(PlotRow row, double y, double size, double cap)
    {
        var pixel = (axis.Maximum - axis.Minimum) / FrameWidth;
        double x = axis.Place(row.Value),
            low = axis.Place(row.Value, -row.Minus),
            high = axis.Place(row.Value, row.Plus);
        AddLine((Math.Clamp(low, axis.Minimum, axis.Maximum), y), (Math.Clamp(high, axis.Minimum, axis.Maximum), y));
        foreach (var end in new[] { low, high })
        {
            var tip = Math.Clamp(end, axis.Minimum + pixel, axis.Maximum - pixel);
            var back = Math.Sign(tip - end) * 6 * pixel;
            runsOff |= tip != end;
            if (tip != end)
                AddLine((tip + back, y - 3.5), (tip, y), (tip + back, y + 3.5));
            else if (cap > 0 && low < high)
                AddLine((end, y - cap), (end, y + cap));
        }

        if (!axis.Shows(row.Value))
            return;
        var (shape, scale) = row.Mark switch
        {
            Mark.Headline => (MarkerType.Diamond, 1.25),
            Mark.Estimate => (MarkerType.Square, 0.85),
            _ => (MarkerType.Circle, 1),
        };
        Marker(shape, size * scale, row.Mark == Mark.Excluded ? OxyColors.White : OxyColors.Black)
            .Points.Add(new ScatterPoint(x, y));
        if (row.IsOutlier)
            Marker(MarkerType.Circle, size + 3.2, OxyColors.Undefined).Points.Add(new ScatterPoint(x, y));
    }

    private void AddLine(params ReadOnlySpan<(double X, double Y)> points)
    {
        foreach (var (x, y) in points)
            bars.Points.Add(new DataPoint(x, y));
        bars.Points.Add(DataPoint.Undefined);
    }

    private ScatterSeries Marker(MarkerType shape, double size, OxyColor fill)
    {
        var key = (shape, size, fill == OxyColors.Black);
        if (!markers.TryGetValue(key, out var series))
            model.Series.Add(
                markers[key] = series =
                    new ScatterSeries
                    {
                        MarkerType = shape,
                        MarkerSize = size,
                        MarkerFill = fill,
                        MarkerStroke = OxyColors.Black,
                        MarkerStrokeThickness = 1,
                    }
            );
        return series;
    }

    private void AddBand(PlotRow result, double divide)
    {
        model.Annotations.Add(
            new RectangleAnnotation
            {
                MinimumX = axis.Place(result.Value, -result.Minus),
                MaximumX = axis.Place(result.Value, result.Plus),
                Fill = OxyColor.FromRgb(224, 224, 224),
                Layer = AnnotationLayer.BelowAxes,
            }
        );
        model.Annotations.Add(
            new LineAnnotation
            {
                Type = LineAnnotationType.Vertical,
                X = axis.Place(result.Value),
                Color = OxyColors.DimGray,
                LineStyle = LineStyle.Dash,
                Layer = AnnotationLayer.BelowSeries,
            }
        );
        model.Annotations.Add(
            new LineAnnotation
            {
                Type = LineAnnotationType.Horizontal,
                Y = divide,
                Color = OxyColors.Black,
                LineStyle = LineStyle.Solid,
                Layer = AnnotationLayer.BelowSeries,
            }
        );
    }

    private void AddAxes(double frameHeight)
    {
        model.PlotMargins = new OxyThickness(left, Top, width - left - FrameWidth, height - Top - frameHeight);
        var ticks = new LinearAxis
        {
            Position = AxisPosition.Bottom,
            Minimum = axis.Minimum,
            Maximum = axis.Maximum,
            IntervalLength = 62,
            MajorTickSize = 5,
            MinorTickSize = 2.5,
        };

        // Every tick gets the decimals of the step, so that 2.0 stands beside 2.5.
        ticks.LabelFormatter = tick =>
            tick.ToString(
                    "0." + new string('0', (int)Math.Max(0, Math.Ceiling(-Math.Log10(ticks.ActualMajorStep) - 1e-9))),
                    CultureInfo.InvariantCulture
                )
                .Replace('-', '−');
        model.Axes.Add(ticks);
        model.Axes.Add(
            new LinearAxis
            {
                Position = AxisPosition.Left,
                Minimum = 0,
                Maximum = frameHeight,
                StartPosition = 1,
                EndPosition = 0,
                IsAxisVisible = false,
            }
        );
    }

    private void AddText(double x, double y, string text, double size, HorizontalAlignment alignment, bool bold = false)
    {
        if (text.Trim().Length > 0)
            model.Annotations.Add(new PlotText(new ScreenPoint(x, y), text, size, alignment, bold));
    }
}
