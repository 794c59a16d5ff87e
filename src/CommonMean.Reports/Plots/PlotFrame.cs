namespace CommonMean.Reports.Plots;

/// <summary>
/// A box with an axis of values, lying or upright. A position in it is a share of that axis, and a distance in pixels
/// across it: down from the top, or right from the left.
/// </summary>
internal sealed class PlotFrame(Figure figure, Axis axis, double left, double width, double height, bool isUpright)
{
    private const double TickLength = 5;
    private const double ArrowLength = 6;

    private readonly Canvas canvas = figure.Canvas;
    private readonly double top = figure.Bottom;
    private bool runsOff;

    public double Breadth => isUpright ? width : height;

    public string? Note => runsOff ? "An arrowhead marks what runs off the scale." : null;

    private double Length => isUpright ? height : width;

    /// <summary>The room that an upright axis needs on the left.</summary>
    public static double RoomFor(Axis axis, double height) =>
        Figure.Edge + 28 + axis.Ticks(height).Max(tick => TextFit.WidthOf(tick.Text, Figure.TextSize));

    public Point At(double share, double across) =>
        isUpright ? new(left + across, top + (1 - share) * height) : new(left + share * width, top + across);

    public void DrawBand(Band band)
    {
        var low = Math.Clamp(axis.Share(band.Centre, -band.Minus), 0, 1);
        var high = Math.Clamp(axis.Share(band.Centre, band.Plus), 0, 1);
        canvas.Area([At(low, 0), At(high, 0), At(high, Breadth), At(low, Breadth)], "#e0e0e0");
        foreach (var (value, dashes) in band.Guides)
            DrawGuide(value, dashes);
        DrawGuide(band.Centre, dashes: null);
    }

    public void DrawGuide(double value, string? dashes)
    {
        if (axis.Shows(value))
            canvas.Line([At(axis.Share(value), 0), At(axis.Share(value), Breadth)], Canvas.Grey, dashes: dashes);
    }

    public void DrawDivider(double across) => canvas.Line([At(0, across), At(1, across)]);

    /// <summary>The caps reach past the marker, so that the bar of a precise point still shows.</summary>
    public void DrawPoint(PlotRow row, double across, double room)
    {
        var cap = room < 6 ? 0 : Math.Min(room / 3, 6);
        DrawBar(row, (row.Minus, row.Plus), across, cap, thickness: room < 6 ? 0.6 : 1);
        if (row.Inner is { } inner)
            DrawBar(row, inner, across, cap: 0, thickness: Math.Min(room / 3, 3));
        if (!axis.Shows(row.Value))
            return;

        var shape = row switch
        {
            { IsFlagged: true } => MarkerShape.Triangle,
            { Mark: Mark.Headline } => MarkerShape.Diamond,
            { Mark: Mark.Estimate } => MarkerShape.Square,
            _ => MarkerShape.Circle,
        };
        var radius = Math.Clamp(room / 5, 1.1, 2.7);
        canvas.Marker(At(axis.Share(row.Value), across), shape, radius, isHollow: row.Mark == Mark.Excluded);
    }

    /// <summary>Draws the box and its axis, and moves the figure's bottom past them.</summary>
    public void Close()
    {
        canvas.Line([At(0, 0), At(1, 0), At(1, Breadth), At(0, Breadth), At(0, 0)]);
        DrawAxis();
    }

    public void DrawAxis()
    {
        var (edge, outwards) = isUpright ? (0, -1) : (Breadth, 1);
        foreach (var (share, text) in axis.Ticks(Length))
        {
            canvas.Line([At(share, edge), At(share, edge + outwards * TickLength)]);
            var at = At(share, edge + outwards * (isUpright ? 8 : 14));
            canvas.Text(at, text, Figure.TextSize, isUpright ? Anchor.End : Anchor.Middle);
        }

        var title = TextFit.Shorten(axis.Title, Figure.TextSize, Length + 2 * Figure.Edge);
        var middle = isUpright ? At(0.5, Figure.Edge + 6 - left) : At(0.5, Breadth + 33);
        canvas.Text(middle, title, Figure.TextSize, Anchor.Middle, angle: isUpright ? -90 : 0);
        figure.Bottom = Math.Max(figure.Bottom, top + height + (isUpright ? 0 : 44));
    }

    /// <summary>Draws the second axis of an upright frame that has been closed, and moves the figure's bottom past it.</summary>
    public void DrawCrossAxis(IAxis cross)
    {
        foreach (var (share, text) in cross.Ticks(Breadth))
        {
            canvas.Line([At(0, share * Breadth), At(-TickLength / Length, share * Breadth)]);
            var at = At(-14 / Length, share * Breadth);
            var rightmost = figure.Width - 2 - TextFit.WidthOf(text, Figure.TextSize) / 2;
            canvas.Text(at with { X = Math.Min(at.X, rightmost) }, text, Figure.TextSize, Anchor.Middle);
        }

        var title = TextFit.Shorten(cross.Title, Figure.TextSize, Breadth);
        canvas.Text(At(-33 / Length, Breadth / 2), title, Figure.TextSize, Anchor.Middle);
        figure.Bottom += 44;
    }

    private void DrawBar(PlotRow row, (double Minus, double Plus) sides, double across, double cap, double thickness)
    {
        var low = axis.Share(row.Value, -sides.Minus);
        var high = axis.Share(row.Value, sides.Plus);
        canvas.Line([At(Math.Clamp(low, 0, 1), across), At(Math.Clamp(high, 0, 1), across)], width: thickness);
        foreach (var end in new[] { low, high })
        {
            var tip = Math.Clamp(end, 0, 1);
            var back = tip + Math.Sign(tip - end) * ArrowLength / Length;
            runsOff |= tip != end;
            if (tip != end)
                canvas.Line([At(back, across - 3.5), At(tip, across), At(back, across + 3.5)]);
            else if (cap > 0 && low < high)
                canvas.Line([At(end, across - cap), At(end, across + cap)]);
        }
    }
}
