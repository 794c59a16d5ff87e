using CommonMean.Numerics;

namespace CommonMean.Estimators.Hierarchical;

/// <summary>
/// The nodes of a posterior: locations c + h·sinh(j·Δz), which are dense in the middle and reach far, and scales that
/// are evenly spaced in the logarithm.
/// </summary>
internal sealed class Grid
{
    private readonly double locationStep;
    private readonly int firstIndex;

    public Grid(GridBounds bounds, double locationStep, double scaleStep)
    {
        this.locationStep = locationStep;
        Bounds = bounds;
        ScaleStep = scaleStep;
        firstIndex = (int)Math.Floor(Stretch(bounds.Lowest) + Slack);
        var count = Lanes.Padded((int)Math.Ceiling(Stretch(bounds.Highest) - Slack) - firstIndex + 1);
        Locations = [.. Enumerable.Range(0, count).Select(j => LocationAt(j))];
        Spacings = [.. Enumerable.Range(firstIndex, count).Select(j => Math.Cosh(j * locationStep))];
        ScaleCount = StepsTo(bounds.LastLogScale) + 1;
    }

    // A bound that lies on a node must not gain a node by rounding.
    private static double Slack => 1e-6;

    public GridBounds Bounds { get; }

    /// <summary>In whole vectors.</summary>
    public double[] Locations { get; }

    /// <summary>The width that each location stands for, less a constant factor.</summary>
    public double[] Spacings { get; }

    public double ScaleStep { get; }

    public int ScaleCount { get; }

    public double Cells => (double)Locations.Length * ScaleCount;

    public double LocationAt(double position) =>
        Bounds.Centre + Bounds.Width * Math.Sinh((firstIndex + position) * locationStep);

    public double PositionOf(double location) => Stretch(location) - firstIndex;

    public double LogScaleAt(double position) => Bounds.FirstLogScale + position * ScaleStep;

    public double ScaleAt(double position) => Math.Exp(LogScaleAt(position));

    /// <summary>The position of the first scale that is at least this one.</summary>
    public int StepsTo(double logScale) => (int)Math.Ceiling((logScale - Bounds.FirstLogScale) / ScaleStep - Slack);

    private double Stretch(double location) => Math.Asinh((location - Bounds.Centre) / Bounds.Width) / locationStep;
}

/// <summary>Where a grid is dense, and how far it reaches.</summary>
internal sealed record GridBounds(
    double Centre,
    double Width,
    double Lowest,
    double Highest,
    double FirstLogScale,
    double LastLogScale
);

/// <summary>A grid's masses for one shape of the laboratory effects, by scale and then by location.</summary>
/// <param name="ShiftPerScale">μ less the location, over the scale.</param>
/// <param name="TauPerScale">τ over the scale.</param>
/// <param name="Weight">The prior weight of this shape.</param>
/// <param name="Rows">First the log likelihoods. <see cref="Posterior"/> turns them into masses.</param>
internal sealed record Sheet(double ShiftPerScale, double TauPerScale, double Weight, double[][] Rows);
