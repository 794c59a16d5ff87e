using CommonMean.Estimators.Tree;
using CommonMean.Numerics;
using MathNet.Numerics.Distributions;

namespace CommonMean.Diagnostics.Equivalence;

/// <summary>The errors of differences from the replicates of the adaptive weighted average.</summary>
internal sealed class BootstrapComparison : Comparison
{
    // Charged for each error that is kept, so that the limit on work bounds the memory too.
    private const double NanosecondsPerKeptError = 300;

    private readonly Referenced input;
    private readonly int?[] positions;
    private readonly double[][] errors;
    private readonly double[] meanErrors;
    private (double Normal, double TauSquared)[]? pairDraws;

    public BootstrapComparison(Referenced input)
    {
        this.input = input;
        var replicates = input.Options.Replicates;
        input.Context.Work.Reserve(NanosecondsPerKeptError * replicates * input.Sample.Count);
        positions = input.SortedPositions();
        errors = Array.ConvertAll(input.Sample.Measurements, _ => new double[replicates]);
        meanErrors = AdaptiveWeightedAverage.Simulate(input.Sample, input.Context, input.Options.IgnoreTau, errors);
    }

    public override Difference FromReference(int index)
    {
        input.Context.Work.Reserve(10.0 * meanErrors.Length);
        var difference = input.Less(index, input.Fit.Value);
        if (positions[index] is not { } position)
        {
            var tauSquared = input.Options.IgnoreTau ? 0 : input.Sample.RandomEffects.DerSimonianLairdVariance;
            var variance = Math.Pow(input.UncertaintyOf(index), 2) + tauSquared + Spans.Moments(meanErrors).Variance;
            return Difference.OfVariance(difference, variance, input.Context.Factors.Normal);
        }

        double[] draws = [.. errors[position].Zip(meanErrors, (own, ofMean) => own - ofMean)];
        var centre = Spans.Sum(draws) / draws.Length;
        return Difference.OfDraws(difference, Array.ConvertAll(draws, draw => draw - centre), input.Level);
    }

    // Z·√(s_i² + s_j² + 2τ*²).
    public override Difference Between(int first, int second)
    {
        input.Context.Work.Reserve(30.0 * meanErrors.Length);
        pairDraws ??= DrawForPairs();
        var stated = Math.Pow(input.UncertaintyOf(first), 2) + Math.Pow(input.UncertaintyOf(second), 2);
        var draws = Array.ConvertAll(pairDraws, draw => draw.Normal * Math.Sqrt(stated + 2 * draw.TauSquared));
        return Difference.OfDraws(input.Less(first, input.Set.All[second].Value), draws, input.Level);
    }

    private (double, double)[] DrawForPairs()
    {
        var scatter = new ScatterDraws(input.Sample);
        var draws = new (double, double)[meanErrors.Length];
        input.Context.Replicate(random =>
            replicate =>
                draws[replicate] = (Normal.Sample(random, 0, 1), input.Options.IgnoreTau ? 0 : scatter.Next(random))
        );
        return draws;
    }
}
