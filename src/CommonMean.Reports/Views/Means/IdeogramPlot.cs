using CommonMean.Application.Report;
using CommonMean.Reports.Plots;
using CommonMean.Reports.Wording;

namespace CommonMean.Reports.Views.Means;

/// <summary>The ideogram above the measurements that make it up.</summary>
internal static class IdeogramPlot
{
    /// <summary>The method whose mean the asymmetric uncertainties face.</summary>
    public const string Method = "pdg";

    private const double CurveHeight = 200;
    private const double RowStep = 16;
    private const int MaxRows = 40;

    public static string ToSvg(PlotContent content, PlotOptions options)
    {
        var figure = content.StartFigure(options);
        var ideogram = IdeogramOf(content);
        var (low, high) = Axis.RangeOf(content.Measurements, content.Band);
        var span = high - low;
        (low, high) = (Math.Max(ideogram.Range.Low, low - span / 4), Math.Min(ideogram.Range.High, high + span / 4));
        var axis = new Axis((low, high), "Value", content.Analysis.Unit, options, content.Origin);

        var rows = content.Measurements.Length <= MaxRows ? options.Sorted(content.Measurements, PlotOrder.None) : [];
        var labels = TextFit.ShortenAll(rows, Figure.SmallSize, 0.25 * figure.Width);
        var left =
            Figure.Edge
            + Figure.Gap
            + labels.Select(label => TextFit.WidthOf(label, Figure.SmallSize)).DefaultIfEmpty().Max();
        var width = figure.Width - left - Figure.Edge - Figure.Gap;
        var frame = new PlotFrame(figure, axis, left, width, CurveHeight + rows.Length * RowStep, isUpright: false);
        frame.DrawBand(content.Band);
        frame.DrawDivider(CurveHeight);
        DrawCurve(figure, frame, axis, ideogram);
        foreach (var (i, row) in rows.Index())
        {
            var across = CurveHeight + (i + 0.5) * RowStep;
            figure.Canvas.Text(frame.At(-Figure.Gap / width, across), labels[i], Figure.SmallSize, Anchor.End);
            frame.DrawPoint(row, across, RowStep);
        }

        frame.Close();
        const string Meaning =
            "The curve adds a Gaussian for each included measurement, with an area in proportion to 1/s.";
        return figure.Finish([Meaning, .. content.Notes(), frame.Note]);
    }

    private static Ideogram IdeogramOf(PlotContent content)
    {
        var mean = content.Estimates.FirstOrDefault(row => row.Label == Phrases.MethodName(Method))?.Value;
        var included = content.Measurements.Where(row => row.Mark == Mark.Included);
        return new(
            included.Select(row => (row.Value, row.Minus / content.Factor, row.Plus / content.Factor)),
            mean ?? content.Band.Centre
        );
    }

    private static void DrawCurve(Figure figure, PlotFrame frame, Axis axis, Ideogram ideogram)
    {
        var (low, high) = axis.Shown;
        (double At, double Density)[] curve =
        [
            .. ideogram.Points(low, high).Where(axis.Shows).Select(at => (at, ideogram.Density(at))),
        ];
        var peak = curve.Select(point => point.Density).DefaultIfEmpty().Max();
        var points = Array.ConvertAll(curve, point =>
            frame.At(axis.Share(point.At), CurveHeight * (1 - (peak > 0 ? 0.93 * point.Density / peak : 0)))
        );
        figure.Canvas.Line(points, width: 1.6);
    }
}
