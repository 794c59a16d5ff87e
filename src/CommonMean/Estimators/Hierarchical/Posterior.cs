using System.Runtime.Intrinsics;
using CommonMean.Numerics;

namespace CommonMean.Estimators.Hierarchical;

/// <summary>The posterior of a hierarchical model on a grid, in the units of its data. The masses sum to 1.</summary>
internal sealed class Posterior
{
    // A row with less mass than this changes no figure.
    private const double NegligibleMass = 1e-16;

    private readonly Sheet[] sheets;

    /// <summary>Takes over the sheets, and turns their log likelihoods into masses.</summary>
    public Posterior(HierarchicalData data, Grid grid, Sheet[] sheets)
    {
        Data = data;
        Grid = grid;
        this.sheets = sheets;
        var all = sheets.SelectMany(sheet => sheet.Rows.Select((masses, l) => RowOf(sheet, l))).ToArray();
        var peak = all.Max(row => Spans.Extremes(row.Masses).Max);
        var total = all.Sum(row => ApplyPriors(row, peak));

        LocationMasses = new double[grid.Locations.Length];
        ScaleMasses = new double[grid.ScaleCount];
        foreach (var row in all)
        {
            foreach (ref var masses in Lanes.Of(row.Masses))
                masses /= total;
            Spans.AddMultiple(LocationMasses, 1, row.Masses);
            ScaleMasses[row.ScaleIndex] += Spans.Sum(row.Masses);
        }

        Rows = Array.FindAll(all, row => Spans.Sum(row.Masses) > NegligibleMass);
    }

    public HierarchicalData Data { get; }

    public Grid Grid { get; }

    public PosteriorRow[] Rows { get; }

    public double[] LocationMasses { get; }

    public double[] ScaleMasses { get; }

    public double MeanTau => Rows.Sum(row => row.Tau * Spans.Sum(row.Masses));

    /// <summary>The mean and deviation of μ.</summary>
    /// <param name="first">The first location to count.</param>
    /// <param name="stride">2 counts every second location.</param>
    public (double Mean, double Deviation) Moments(int first = 0, int stride = 1)
    {
        double total = 0;
        double moment = 0;
        double square = 0;
        foreach (var row in Rows)
        {
            for (var j = first; j < row.Masses.Length; j += stride)
            {
                var distance = Grid.Locations[j] - Grid.Bounds.Centre + row.Shift;
                total += row.Masses[j];
                moment += row.Masses[j] * distance;
                square += row.Masses[j] * distance * distance;
            }
        }

        var mean = moment / total;
        return (Grid.Bounds.Centre + mean, Math.Sqrt(square / total - mean * mean));
    }

    /// <summary>The distribution function of μ.</summary>
    public Func<double, double> DistributionOfMean()
    {
        var parts = Array.ConvertAll(Rows, row => (row.Shift, Steps: new StepDistribution(row.Masses)));
        return mean => parts.Sum(part => part.Steps.Below(Grid.PositionOf(mean - part.Shift)));
    }

    public double QuantileOfTau(double probability)
    {
        const double Margin = 10;
        var parts = Array.ConvertAll(sheets, sheet =>
            (Offset: Math.Log(sheet.TauPerScale) / Grid.ScaleStep, Steps: new StepDistribution(RowSums(sheet)))
        );
        var position = Roots.Find(
            at => parts.Sum(part => part.Steps.Below(at - part.Offset)) - probability,
            -Margin / Grid.ScaleStep,
            Grid.ScaleCount + Margin / Grid.ScaleStep,
            scale: 1
        );
        return Grid.ScaleAt(position);

        static double[] RowSums(Sheet sheet) => Array.ConvertAll(sheet.Rows, masses => Spans.Sum(masses));
    }

    private PosteriorRow RowOf(Sheet sheet, int l)
    {
        var scale = Grid.ScaleAt(l);
        return new(l, scale * sheet.ShiftPerScale, scale * sheet.TauPerScale, sheet.Weight, sheet.Rows[l]);
    }

    private double ApplyPriors(PosteriorRow row, double peak)
    {
        var weight = row.Weight * Data.PriorOfLogTau(row.Tau);
        var masses = Lanes.Of(row.Masses);
        var locations = Lanes.Of(Grid.Locations);
        var spacings = Lanes.Of(Grid.Spacings);
        for (var j = 0; j < masses.Length; j++)
        {
            var prior = Data.PriorOfMean(locations[j] + Vector256.Create(row.Shift)) * weight;
            masses[j] = Lanes.Exp(masses[j] - Vector256.Create(peak)) * prior * spacings[j];
        }

        return Spans.Sum(row.Masses);
    }
}

/// <summary>The masses of one scale and shape, by location. At each, μ is the location plus the shift.</summary>
internal sealed record PosteriorRow(int ScaleIndex, double Shift, double Tau, double Weight, double[] Masses);
