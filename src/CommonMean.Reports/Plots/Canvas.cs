using System.Xml.Linq;

namespace CommonMean.Reports.Plots;

/// <summary>Which end of a text its position gives.</summary>
internal enum Anchor
{
    Start,
    Middle,
    End,
}

internal enum MarkerShape
{
    Circle,
    Square,
    Diamond,
    Triangle,
}

/// <summary>A position in pixels, from the top left.</summary>
internal readonly record struct Point(double X, double Y);

/// <summary>
/// SVG shapes in black and grey. OxyPlot is not used: it reads users' text as markup, and gives every drawing the same
/// ids, so that two in one page clip each other. Nothing here has an id.
/// </summary>
internal sealed class Canvas
{
    public const string Grey = "#666";
    public const string Dashed = "5 3";
    public const string Dotted = "1.5 2.5";

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    private readonly List<XElement> shapes = [];

    public void Line(Point[] points, string colour = "#000", double width = 1, string? dashes = null) =>
        Add(
            "polyline",
            ("points", Join(points)),
            ("fill", "none"),
            ("stroke", colour),
            ("stroke-width", width),
            ("stroke-dasharray", dashes)
        );

    public void Area(Point[] corners, string fill) => Add("polygon", ("points", Join(corners)), ("fill", fill));

    public void Marker(Point at, MarkerShape shape, double radius, bool isHollow = false)
    {
        (string, object?)[] paint = [("fill", isHollow ? "#fff" : "#000"), ("stroke", "#000")];
        if (shape == MarkerShape.Circle)
        {
            Add("circle", [("cx", at.X), ("cy", at.Y), ("r", radius), .. paint]);
            return;
        }

        (double X, double Y)[] corners = shape switch
        {
            MarkerShape.Square => [(-0.9, -0.9), (0.9, -0.9), (0.9, 0.9), (-0.9, 0.9)],
            MarkerShape.Diamond => [(0, -1.5), (1.5, 0), (0, 1.5), (-1.5, 0)],
            _ => [(0, -1.5), (1.3, 0.9), (-1.3, 0.9)],
        };
        var points = corners.Select(corner => new Point(at.X + radius * corner.X, at.Y + radius * corner.Y));
        Add("polygon", [("points", Join(points)), .. paint]);
    }

    /// <summary>
    /// Text centred on its position's height. It is set by its baseline, which PDF converters honour.
    /// </summary>
    public void Text(
        Point at,
        string text,
        double size,
        Anchor anchor = Anchor.Start,
        bool isBold = false,
        int angle = 0
    )
    {
        if (string.IsNullOrWhiteSpace(text))
            return;
        var element = Add(
            "text",
            ("x", at.X),
            ("y", at.Y + 0.35 * size),
            ("font-size", size),
            ("text-anchor", anchor.ToString().ToLowerInvariant()),
            ("font-weight", isBold ? "bold" : null),
            ("transform", angle == 0 ? null : Invariant($"rotate({angle} {at.X:0.##} {at.Y:0.##})"))
        );
        element.Value = TextFit.OneLine(text);
    }

    /// <param name="width">In pixels.</param>
    /// <param name="height">In pixels.</param>
    /// <param name="summary">The figure in a line, for those who cannot see it.</param>
    public string ToSvg(double width, double height, string summary)
    {
        var svg = Element(
            "svg",
            ("width", width),
            ("height", height),
            ("viewBox", Invariant($"0 0 {width:0.##} {height:0.##}")),
            ("role", "img"),
            ("font-family", "Helvetica, Arial, 'Liberation Sans', sans-serif")
        );
        var paper = Element("rect", ("width", width), ("height", height), ("fill", "#fff"));
        svg.Add(new XElement(Svg + "title", TextFit.OneLine(summary)), paper, shapes);
        return svg.ToString(SaveOptions.DisableFormatting);
    }

    private static string Join(IEnumerable<Point> points) =>
        string.Join(' ', points.Select(point => Invariant($"{point.X:0.##},{point.Y:0.##}")));

    private static XElement Element(string name, params (string Name, object? Value)[] attributes) =>
        new(
            Svg + name,
            attributes
                .Where(one => one.Value is not null)
                .Select(one => new XAttribute(
                    one.Name,
                    one.Value is double number ? Math.Round(number, 2) : one.Value!
                ))
        );

    private XElement Add(string name, params (string Name, object? Value)[] attributes)
    {
        shapes.Add(Element(name, attributes));
        return shapes[^1];
    }
}
