using CommonMean.Numerics;
using CommonMean.Samples;

namespace CommonMean.Estimators.RandomEffects;

/// <summary>The posterior p(τ|x) ∝ (1 + τ²/A²)⁻¹·u(τ)·Πv^-½·exp(−H(τ)/2), on an even grid of ln τ.</summary>
/// <remarks>
/// The trapezoid rule converges exponentially on such a density. The grid starts over every scale in the data, is cut
/// to where the density matters, and is halved until the result stands still, so it follows the narrow peak of a large
/// set.
/// </remarks>
internal sealed class TauPosterior
{
    private const double FirstStep = 0.25;
    private const double Margin = 25;
    private const double NegligibleLog = 36;
    private const int MaxNodes = 8_000;

    private readonly double logMass;

    private TauPosterior(List<Node> nodes, double step)
    {
        var peak = nodes.Max(node => node.LogDensity);
        double[] weights = [.. nodes.Select(node => Math.Exp(node.LogDensity - peak))];
        var total = Spans.Sum(weights);
        logMass = peak + Math.Log(total * step);
        MeanTau = Spans.Dot(weights, [.. nodes.Select(node => node.Tau)]) / total;
        Mixture = new NormalMixture(
            weights,
            [.. nodes.Select(node => node.Mean)],
            [.. nodes.Select(node => node.Deviation)]
        );
    }

    public double MeanTau { get; }

    /// <summary>The posterior of μ.</summary>
    public NormalMixture Mixture { get; }

    /// <summary>Null if the grid reaches its cap before the result stands still.</summary>
    public static TauPosterior? Integrate(Sample sample, double priorScale, WorkMeter work)
    {
        var model = sample.RandomEffects;
        var (lowest, highest) = Spans.Extremes(sample.Values);
        var narrowest = Math.Sqrt(model.VarianceRange.Min);
        var widest = Math.Sqrt(model.VarianceRange.Max);
        var logPrior = Math.Log(priorScale);
        var end = Math.Log(Math.Max(highest - lowest, widest)) + Margin;

        var step = FirstStep;
        List<Node> nodes = [];
        for (var logTau = Math.Min(logPrior, Math.Log(narrowest)) - Margin; logTau < end; logTau += step)
            nodes.Add(Evaluate(logTau));
        nodes = Significant(nodes);
        var coarse = new TauPosterior(nodes, step);

        while (nodes.Count < MaxNodes)
        {
            step /= 2;
            var finer = new List<Node>(2 * nodes.Count) { nodes[0] };
            for (var i = 1; i < nodes.Count; i++)
                finer.AddRange(Evaluate(nodes[i].LogTau - step), nodes[i]);
            nodes = Significant(finer);
            var fine = new TauPosterior(nodes, step);
            if (Math.Abs(fine.logMass - coarse.logMass) < 1e-6 && Math.Abs(fine.MeanTau / coarse.MeanTau - 1) < 1e-6)
                return fine;
            coarse = fine;
        }

        return null;

        Node Evaluate(double logTau)
        {
            work.Count(100 + model.NanosecondsPerLook);
            var tau = Math.Exp(logTau);
            var (sums, deviance) = model.Restricted(tau * tau);

            // The half-Cauchy density of ln τ is 1/cosh(ln τ − ln A), written so that it cannot overflow.
            var distance = Math.Abs(logTau - logPrior);
            var logDensity = -distance - Math.Log(1 + Math.Exp(-2 * distance)) - deviance / 2;
            return new Node(logTau, tau, logDensity, sums.Mean, sums.InternalUncertainty);
        }
    }

    private static List<Node> Significant(List<Node> nodes)
    {
        var mode = nodes.MaxBy(node => node.LogDensity);
        int first = nodes.Count,
            last = 0;
        for (var i = 0; i < nodes.Count; i++)
        {
            // A peak between nodes rises by less than the bend there, and the variance weighs large τ by up to τ².
            var node = nodes[i];
            var bend =
                i == 0 || i == nodes.Count - 1
                    ? 0
                    : 2 * node.LogDensity - nodes[i - 1].LogDensity - nodes[i + 1].LogDensity;
            if (
                node.LogDensity + Math.Max(bend, 0) + 2 * Math.Max(node.LogTau - mode.LogTau, 0)
                > mode.LogDensity - NegligibleLog
            )
                (first, last) = (Math.Min(first, i), i);
        }

        return nodes[Math.Max(first - 1, 0)..Math.Min(last + 2, nodes.Count)];
    }

    private readonly record struct Node(double LogTau, double Tau, double LogDensity, double Mean, double Deviation);
}
