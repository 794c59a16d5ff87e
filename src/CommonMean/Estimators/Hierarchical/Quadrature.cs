using CommonMean.Numerics;

namespace CommonMean.Estimators.Hierarchical;

/// <summary>Finds where a posterior lies with coarse pilot grids, and then fills a fine grid there.</summary>
internal static class Quadrature
{
    private const double PilotStep = 0.5;
    private const int MaxPilots = 8;
    private const double FineLocationStep = 0.15;
    private const int MaxHalvings = 3;
    private const double SpikeReach = 8;

    // The most by which the even and the odd locations may disagree, as a share of u. Their sum is far better.
    private const double Agreement = 0.01;

    // A narrower posterior would be lost in the rounding of its own locations.
    private const double LeastRelativeWidth = 1e-10;

    /// <exception cref="NoRootException">The grids do not settle.</exception>
    public static Posterior Solve(HierarchicalData data, LaboratoryEffects effects, FitContext context)
    {
        var bounds = Locate(data, effects, context);
        var scaleStep = Math.Min(0.2, 0.8 / Math.Sqrt(data.Laboratories.Length));
        for (var halvings = 0; halvings <= MaxHalvings; halvings++)
        {
            var grid = new Grid(bounds, Math.ScaleB(FineLocationStep, -halvings), scaleStep);
            var posterior = new Posterior(data, grid, effects.Fill(data, grid, isPilot: false, context.Work));
            if (IsResolved(posterior))
                return posterior;
        }

        throw new NoRootException("The posterior has a peak that the grid does not resolve.");
    }

    private static bool IsResolved(Posterior posterior)
    {
        var even = posterior.Moments(first: 0, stride: 2);
        var odd = posterior.Moments(first: 1, stride: 2);
        var disagreement = Math.Max(Math.Abs(even.Mean - odd.Mean), Math.Abs(even.Deviation - odd.Deviation));
        return disagreement <= Agreement * (even.Deviation + odd.Deviation);
    }

    private static GridBounds Locate(HierarchicalData data, LaboratoryEffects effects, FitContext context)
    {
        var pilot = Pilot(data, effects, context.Work);
        var (centre, width) = Middle(pilot);
        var bounds = Narrowed(pilot, centre, width, context.Factors.Tail);

        // As τ goes to 0, μ gathers within σ1 of the weighted mean. Where two very precise values agree, that spike
        // holds much of the mass, and it can fall between nodes. The grid is then made dense there instead.
        var distance = data.WeightedMean - centre;
        var stepThere = FineLocationStep * double.Hypot(width, distance);
        var mayHideSpike = data.InternalUncertainty < stepThere && Math.Exp(bounds.FirstLogScale) < width;
        if (!mayHideSpike || Math.Abs(distance) > SpikeReach * width)
            return bounds;

        var spikeWidth = Math.Max(3 * data.InternalUncertainty, LeastRelativeWidth * Math.Abs(data.WeightedMean));
        var onSpike = pilot.Grid.Bounds with { Centre = data.WeightedMean, Width = spikeWidth };
        var last = FillPilot(data, effects, onSpike, context.Work);
        (centre, width) = Middle(last);
        return Narrowed(last, centre, width, context.Factors.Tail) with { Centre = onSpike.Centre, Width = spikeWidth };
    }

    private static Posterior FillPilot(
        HierarchicalData data,
        LaboratoryEffects effects,
        GridBounds bounds,
        WorkMeter work
    )
    {
        var grid = new Grid(bounds, PilotStep, PilotStep);
        return new Posterior(data, grid, effects.Fill(data, grid, isPilot: true, work));
    }

    private static Posterior Pilot(HierarchicalData data, LaboratoryEffects effects, WorkMeter work)
    {
        var reach = data.Range * Math.Exp(9);
        var bounds = new GridBounds(
            Centre: 0,
            Width: Math.Max(data.InternalUncertainty, data.TauScale / Math.Sqrt(data.Laboratories.Length)),
            Lowest: -reach,
            Highest: reach,
            FirstLogScale: Math.Log(Math.Min(data.TauScale, data.InternalUncertainty)) - 10,
            LastLogScale: Math.Log(reach)
        );
        for (var round = 1; ; round++)
        {
            var pilot = FillPilot(data, effects, bounds, work);
            var (centre, width) = Middle(pilot);
            if (!(width > LeastRelativeWidth * Math.Abs(centre)))
                throw new NoRootException("The posterior is too narrow for its distance from the median.");

            var hasStayed = Math.Abs(centre - bounds.Centre) < bounds.Width;
            var hasKeptWidth = width < 2 * bounds.Width && bounds.Width < 2 * width;
            if ((hasStayed && hasKeptWidth) || round == MaxPilots)
                return pilot;
            bounds = bounds with { Centre = centre, Width = width };
        }
    }

    /// <summary>The median location, and half the interquartile range.</summary>
    private static (double Centre, double Width) Middle(Posterior pilot)
    {
        var steps = new StepDistribution(pilot.LocationMasses);
        return (Quantile(0.5), (Quantile(0.75) - Quantile(0.25)) / 2);

        double Quantile(double probability) => pilot.Grid.LocationAt(steps.Quantile(probability));
    }

    private static GridBounds Narrowed(Posterior pilot, double centre, double width, double tail)
    {
        var grid = pilot.Grid;
        var negligible = Math.Min(1e-6, 1e-3 * tail);
        var likeliest = Array.IndexOf(pilot.ScaleMasses, pilot.ScaleMasses.Max());
        var locations = Significant(pilot.LocationMasses, j => Math.Abs(grid.Locations[j] - centre) / width);
        var scales = Significant(pilot.ScaleMasses, l => grid.ScaleAt(l) / grid.ScaleAt(likeliest));
        return new GridBounds(
            centre,
            width,
            grid.LocationAt(locations.First),
            grid.LocationAt(locations.Last),
            grid.LogScaleAt(scales.First),
            grid.LogScaleAt(scales.Last)
        );

        // A far node counts for more, because the variances weigh it by its squared distance.
        (int First, int Last) Significant(double[] masses, Func<int, double> distance)
        {
            var least = negligible * masses.Max();
            var kept = Enumerable
                .Range(0, masses.Length)
                .Where(i => masses[i] * Math.Pow(Math.Max(1, distance(i)), 2) > least);
            return (kept.First() - 1, kept.Last() + 1);
        }
    }
}
