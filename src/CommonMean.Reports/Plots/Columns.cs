namespace CommonMean.Reports.Plots;

/// <summary>Points side by side against an upright axis, with their labels below.</summary>
internal static class Columns
{
    private const int MaxDrawn = 200;
    private const double Height = 280;
    private const double MaxLabelWidth = 130;
    private const int NumberedColumns = 6;

    /// <summary>Draws them, and returns the notes that the drawing needs.</summary>
    public static string?[] Draw(Figure figure, PlotRow[] all, Axis axis, Band band)
    {
        var left = PlotFrame.RoomFor(axis, Height);
        var frame = new PlotFrame(figure, axis, left, figure.Width - left - Figure.Edge, Height, isUpright: true);
        var ranks = DrawnRanks(all);
        var rows = Array.ConvertAll(ranks, rank => all[rank]);
        var step = frame.Breadth / rows.Length;
        frame.DrawBand(band);
        foreach (var (i, row) in rows.Index())
            frame.DrawPoint(row, (i + 0.5) * step, step);
        frame.Close();

        if (step >= Figure.SmallSize)
            Label(figure, frame, rows, step);
        else
            Number(figure, frame, ranks, step);

        PlotRow[] off = [.. rows.Where(row => !axis.Shows(row.Value))];
        var named = string.Join(
            "; ",
            off.Take(3).Select(row => $"{TextFit.Shorten(row.Label, 1, 20)} at {row.Stated}")
        );
        return
        [
            frame.Note,
            off.Length == 0
                ? null
                : $"Off the scale: {named}{(off.Length > 3 ? Invariant($"; {off.Length - 3} more") : "")}.",
            rows.Length < all.Length
                ? Invariant($"{rows.Length} of {all.Length} measurements are drawn, evenly spaced.")
                : null,
        ];
    }

    /// <summary>Those that get a marker, so that a caption names only the markers that are there.</summary>
    public static PlotRow[] Marked(PlotRow[] all, Axis axis) =>
        [.. DrawnRanks(all).Select(rank => all[rank]).Where(row => axis.Shows(row.Value))];

    private static int[] DrawnRanks(PlotRow[] all) => EvenlySpaced(all.Length, Math.Min(all.Length, MaxDrawn));

    /// <summary>The positions of some items among more, with the first and the last.</summary>
    public static int[] EvenlySpaced(int count, int wanted) =>
        [.. Enumerable.Range(0, wanted).Select(i => (int)((long)i * (count - 1) / Math.Max(wanted - 1, 1)))];

    private static void Label(Figure figure, PlotFrame frame, PlotRow[] rows, double step)
    {
        var size = Math.Min(Figure.TextSize, step);
        var labels = TextFit.ShortenAll(rows, size, MaxLabelWidth);
        var widest = labels.Max(label => TextFit.WidthOf(label, size));
        var lies = widest <= step - 4;
        foreach (var (i, label) in labels.Index())
        {
            var at = frame.At(-(lies ? 12 : 5) / Height, (i + 0.5) * step);
            figure.Canvas.Text(at, label, size, lies ? Anchor.Middle : Anchor.End, angle: lies ? 0 : -90);
        }

        figure.Bottom += lies ? 24 : widest + Figure.Gap;
    }

    private static void Number(Figure figure, PlotFrame frame, int[] ranks, double step)
    {
        foreach (var i in EvenlySpaced(ranks.Length, NumberedColumns))
        {
            var anchor = i == ranks.Length - 1 ? Anchor.End : Anchor.Middle;
            figure.Canvas.Text(
                frame.At(-12 / Height, (i + 0.5) * step),
                Invariant($"{ranks[i] + 1}"),
                Figure.TextSize,
                anchor
            );
        }

        figure.Canvas.Text(
            frame.At(-30 / Height, frame.Breadth / 2),
            "Place in the order",
            Figure.TextSize,
            Anchor.Middle
        );
        figure.Bottom += 42;
    }
}
