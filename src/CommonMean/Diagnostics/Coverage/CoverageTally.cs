using CommonMean.Estimators;
using CommonMean.Numerics;

namespace CommonMean.Diagnostics.Coverage;

/// <summary>One method's trials in one scenario. Each block of trials has its own slot, so threads share nothing and sums keep their order.</summary>
internal sealed class CoverageTally(Method method, int trials, int blocks)
{
    private readonly double[] halfWidths = new double[trials];
    private readonly Block[] sums = new Block[blocks];

    public Method Method => method;

    /// <summary>Why the method gave no estimate in its first failed trial, if any failed.</summary>
    public string? Failure => sums.Select(block => block.Failure).FirstOrDefault(reason => reason is not null);

    public bool HasFailedIn(int block) => sums[block].Failure is not null;

    public void Add(int block, int trial, in Fit fit)
    {
        ref var sum = ref sums[block];
        sum.Failure ??= fit.SkipReason;
        sum.Hits += fit.Value - fit.Below <= 0 && fit.Value + fit.Above >= 0 ? 1 : 0;
        sum.SquaredErrors += fit.Value * fit.Value;
        sum.Variances += fit.Uncertainty * fit.Uncertainty;
        halfWidths[trial] = (fit.Below + fit.Above) / 2;
    }

    public MethodCoverage Summarize(double scale)
    {
        var coverage = (double)sums.Sum(block => block.Hits) / trials;
        return new MethodCoverage(method)
        {
            Coverage = coverage,
            StandardError = Math.Sqrt(coverage * (1 - coverage) / trials),
            MedianHalfWidth = Math.Min(Selection.Median(halfWidths) * scale, double.MaxValue),
            RmsError = Math.Sqrt(sums.Sum(block => block.SquaredErrors) / trials) * scale,
            RmsUncertainty = Math.Sqrt(sums.Sum(block => block.Variances) / trials) * scale,
        };
    }

    private record struct Block(int Hits, double SquaredErrors, double Variances, string? Failure);
}
