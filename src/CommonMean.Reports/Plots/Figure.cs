namespace CommonMean.Reports.Plots;

/// <summary>What every figure has: a title and a subtitle above its frame, and notes below it.</summary>
internal sealed class Figure
{
    public const double Edge = 12;
    public const double Gap = 8;
    public const double TextSize = 12;
    public const double SmallSize = 10.5;

    private const double TitleSize = 15;
    private const double UsualWidth = 760;
    private const double NarrowWidth = 560;

    private readonly string summary;

    public Figure(PlotOptions options, string title, string subtitle)
    {
        Width = options.Width ?? UsualWidth;
        summary = $"{title}. {subtitle}";
        Write(title, TitleSize, isBold: true);
        Write(subtitle, TextSize);
        Bottom += Gap;
    }

    public Canvas Canvas { get; } = new();

    public double Width { get; }

    public bool IsNarrow => Width < NarrowWidth;

    /// <summary>How far down the figure is filled.</summary>
    public double Bottom { get; set; } = Edge;

    public string Finish(IEnumerable<string?> notes)
    {
        Bottom += Gap / 2;
        Write(string.Join(' ', notes), SmallSize);
        return Canvas.ToSvg(Width, Math.Ceiling(Bottom + Edge), summary);
    }

    private void Write(string text, double size, bool isBold = false)
    {
        foreach (var line in TextFit.Wrap(text, isBold ? 1.08 * size : size, Width - 2 * Edge))
        {
            Canvas.Text(new(Edge, Bottom + 0.7 * size), line, size, isBold: isBold);
            Bottom += 1.4 * size;
        }
    }
}
