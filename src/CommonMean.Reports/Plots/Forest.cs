namespace CommonMean.Reports.Plots;

/// <summary>
/// Points against a lying axis, a row each, in sections. In a narrow figure the texts stand above each bar, and not
/// beside it.
/// </summary>
internal sealed class Forest
{
    public const int MaxRows = 200;

    private const int ManyRows = 40;
    private const double LabelShare = 0.34;
    private const double RemarkShare = 0.33;
    private const double BoldWidening = 1.06;

    private readonly Figure figure;
    private readonly PlotFrame frame;
    private readonly double labelWidth;
    private readonly double remarkWidth;
    private readonly double frameWidth;

    private Forest(Figure figure, Axis axis, PlotRow[] rows, double height)
    {
        this.figure = figure;
        labelWidth = Widest(rows.Select(row => row.Label), LabelShare);
        remarkWidth = Widest(rows.Select(row => row.Remark), RemarkShare);
        var left = Figure.Edge + Figure.Gap + (figure.IsNarrow ? 0 : labelWidth);
        frameWidth = figure.Width - left - Figure.Edge - Figure.Gap - (figure.IsNarrow ? 0 : remarkWidth);
        frame = new PlotFrame(figure, axis, left, frameWidth, height, isUpright: false);
    }

    /// <summary>Draws the sections with a line between them, and returns the note that the drawing needs.</summary>
    public static string? Draw(Figure figure, Axis axis, Band band, params PlotRow[][] sections)
    {
        var placed = Array.ConvertAll(sections, rows => Array.ConvertAll(rows, row => Placed(row, axis)));
        PlotRow[] all = [.. placed.SelectMany(rows => rows)];
        var isDense = all.Length > ManyRows;
        var step = (figure.IsNarrow ? 30 : 20) - (isDense ? 6 : 0);
        var size = figure.IsNarrow || isDense ? Figure.SmallSize : Figure.TextSize;

        var plot = new Forest(figure, axis, all, height: placed.Sum(HeightOf));
        plot.frame.DrawBand(band);
        double top = 0;
        foreach (var rows in placed)
        {
            if (top > 0)
                plot.frame.DrawDivider(top);
            plot.DrawRows(rows, top + Figure.Gap / 2, step, size);
            top += HeightOf(rows);
        }

        plot.frame.Close();
        return plot.frame.Note;

        double HeightOf(PlotRow[] rows) => Figure.Gap + rows.Length * step;
    }

    private static PlotRow Placed(PlotRow row, Axis axis) =>
        axis.Shows(row.Value) || row.Stated.Length == 0
            ? row
            : row with
            {
                Remark = $"{row.Remark}, at {row.Stated}".TrimStart(',', ' '),
            };

    private double Widest(IEnumerable<string> texts, double share) =>
        Math.Min(share * figure.Width, BoldWidening * texts.Max(text => TextFit.WidthOf(text, Figure.TextSize)));

    private void DrawRows(PlotRow[] rows, double start, double step, double size)
    {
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
