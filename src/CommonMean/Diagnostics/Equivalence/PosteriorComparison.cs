using CommonMean.Estimators.Hierarchical;
using CommonMean.Numerics;

namespace CommonMean.Diagnostics.Equivalence;

/// <summary>
/// Under a hierarchical model, a difference has the error (μ̂ − μ) + Z·√(τ² + σ²) over the posterior. It predicts a new
/// result, so the reference's uncertainty is added for an included measurement too.
/// </summary>
internal sealed class PosteriorComparison : Comparison
{
    // Without τ, an error can be narrower than a step of the grid, so each step is split.
    private const int Splits = 16;

    private readonly Referenced input;
    private readonly Posterior posterior;
    private readonly SymmetricEffects? effects;
    private readonly int?[] positions;
    private readonly double mean;
    private readonly Dictionary<int, SigmaNode[]> kept = [];

    public PosteriorComparison(Referenced input, HierarchicalModel model)
    {
        this.input = input;
        posterior = model.Solve(input.Sample, input.Sample, input.Context);
        effects = model.Effects as SymmetricEffects;
        positions = input.SortedPositions();
        mean = posterior.Moments().Mean;
    }

    private double ToSampleScale => posterior.Data.Unit * input.Sample.InverseScale;

    private double Cells => (double)posterior.Rows.Length * posterior.Grid.Locations.Length;

    public override Difference FromReference(int index)
    {
        var mixture = new ErrorMixture(input.Context.Work);
        foreach (var node in NodesOf(index))
        {
            if (input.Options.IgnoreTau && effects is not null)
                AddSplit(mixture, node);
            else
                AddCells(mixture, node);
        }

        return Summarize(input.Less(index, input.Fit.Value), mixture);
    }

    // Z·√(σ_i² + σ_j² + 2τ²). At a node of the grid, the two σ are independent.
    public override Difference Between(int first, int second)
    {
        var ones = Keep(first);
        var others = Keep(second);
        input.Context.Work.Reserve(0.5 * Cells * ones.Length * others.Length);
        var mixture = new ErrorMixture(input.Context.Work);
        var masses = new double[posterior.Grid.Locations.Length];
        foreach (var (r, row) in posterior.Rows.Index())
        {
            foreach (var one in ones)
            {
                for (var j = 0; j < masses.Length; j++)
                    masses[j] = row.Masses[j] * one.Shares[r][j];
                foreach (var other in others)
                {
                    var variance = one.Variance + other.Variance + 2 * TauSquared(row);
                    mixture.Add(Spans.Dot(masses, other.Shares[r]), shift: 0, Math.Sqrt(variance));
                }
            }
        }

        return Summarize(input.Less(first, input.Set.All[second].Value), mixture);
    }

    private double TauSquared(PosteriorRow row) => input.Options.IgnoreTau ? 0 : row.Tau * row.Tau;

    private Difference Summarize(double difference, ErrorMixture mixture) =>
        new(difference, mixture.RootMeanSquare() * ToSampleScale, mixture.SizeQuantile(input.Level) * ToSampleScale);

    private void AddCells(ErrorMixture mixture, SigmaNode node)
    {
        var locations = posterior.Grid.Locations;
        foreach (var (r, row) in posterior.Rows.Index())
        {
            var deviation = Math.Sqrt(TauSquared(row) + node.Variance);
            for (var j = 0; j < locations.Length; j++)
                mixture.Add(row.Masses[j] * node.Shares[r][j], locations[j] + row.Shift - mean, deviation);
        }
    }

    private void AddSplit(ErrorMixture mixture, SigmaNode node)
    {
        var masses = new double[posterior.Grid.Locations.Length];
        foreach (var (r, row) in posterior.Rows.Index())
        {
            for (var j = 0; j < masses.Length; j++)
                masses[j] += row.Masses[j] * node.Shares[r][j];
        }

        var steps = new StepDistribution(masses);
        for (var part = -Splits; part < masses.Length * Splits; part++)
        {
            var mass = steps.Below((part + 1.0) / Splits) - steps.Below((double)part / Splits);
            mixture.Add(mass, posterior.Grid.LocationAt((part + 0.5) / Splits) - mean, Math.Sqrt(node.Variance));
        }
    }

    private SigmaNode[] Keep(int index)
    {
        if (kept.TryGetValue(index, out var nodes))
            return nodes;

        // Charged by size, so that the limit on work bounds the memory too.
        nodes = kept[index] = NodesOf(index);
        input.Context.Work.Reserve(300 * Cells * (nodes.Length - 1));
        return nodes;
    }

    /// <summary>σ is s for an excluded measurement, and under the skew-Student model.</summary>
    private SigmaNode[] NodesOf(int index)
    {
        var locations = posterior.Grid.Locations;
        if (effects is null || positions[index] is not { } position)
        {
            double[] whole = [.. Enumerable.Repeat(1.0, locations.Length)];
            var stated = input.UncertaintyOf(index) / ToSampleScale;
            return [new SigmaNode(stated * stated, Array.ConvertAll(posterior.Rows, _ => whole))];
        }

        var laboratory = posterior.Data.Laboratories[position];
        input.Context.Work.Reserve(Cells * laboratory.Nodes.Length * (effects.Nanoseconds + 5));
        var byRow = Array.ConvertAll(posterior.Rows, row => SharesAt(row.Tau, laboratory, effects, locations));
        return
        [
            .. laboratory.Nodes.Select(
                (node, k) => new SigmaNode(node.Sigma * node.Sigma, Array.ConvertAll(byRow, shares => shares[k]))
            ),
        ];
    }

    private static double[][] SharesAt(double tau, Laboratory laboratory, SymmetricEffects effects, double[] means)
    {
        var totals = new double[means.Length];
        var shares = Array.ConvertAll(laboratory.Nodes, node =>
        {
            var densities = new double[means.Length];
            effects.AddDensity(laboratory.Value, node, tau, means, densities);
            Spans.AddMultiple(totals, 1, densities);
            return densities;
        });
        foreach (var ofNode in shares)
        {
            for (var j = 0; j < means.Length; j++)
                ofNode[j] = totals[j] > 0 ? ofNode[j] / totals[j] : 0;
        }

        return shares;
    }

    /// <summary>One value of σ², with its share at each node of the grid, by row and location.</summary>
    private sealed record SigmaNode(double Variance, double[][] Shares);
}
